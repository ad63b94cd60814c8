# Placed at random, with more drones than objects
# Laid out by: dronetwin scene generate --drones 15 --objects 10 --size 50 --seed 5
format: 1
name: scene5
drones:
  - {id: 0, x: 42.2, y: 15.98}
  - {id: 1, x: 37.18, y: 39.32}
  - {id: 2, x: 34.89, y: 49.26}
  - {id: 3, x: 13.28, y: 46.86}
  - {id: 4, x: 0.36, y: 46.1}
  - {id: 5, x: 36.76, y: 35.34}
  - {id: 6, x: 32.64, y: 14.63}
  - {id: 7, x: 43.85, y: 39.42}
  - {id: 8, x: 46.42, y: 6.01}
  - {id: 9, x: 38.68, y: 30.65}
  - {id: 10, x: 8.83, y: 38.98}
  - {id: 11, x: 17.68, y: 11}
  - {id: 12, x: 47.75, y: 1.91}
  - {id: 13, x: 8.1, y: 20.28}
  - {id: 14, x: 43.18, y: 3.11}
objects:
  - {id: 0, x: 5.09, y: 30.81, heading: 180}
  - {id: 1, x: 24.64, y: 21.54, heading: 180}
  - {id: 2, x: 30.83, y: 35.03, heading: 180}
  - {id: 3, x: 10.87, y: 47.06, heading: 270}
  - {id: 4, x: 5.32, y: 6.9, heading: 90}
  - {id: 5, x: 6.63, y: 44.24, heading: 180}
  - {id: 6, x: 31.65, y: 11.69, heading: 90}
  - {id: 7, x: 7.7, y: 22.11, heading: 90}
  - {id: 8, x: 1.62, y: 28.51, heading: 270}
  - {id: 9, x: 49.51, y: 27.42, heading: 90}
