# Placed at random, with more drones than objects
# Laid out by: dronetwin scene generate --drones 15 --objects 10 --seed 5
format: 1
name: scene5
drones:
  - {id: 0, x: 51.48, y: 19.5}
  - {id: 1, x: 45.36, y: 47.97}
  - {id: 2, x: 42.57, y: 60.1}
  - {id: 3, x: 16.2, y: 57.17}
  - {id: 4, x: 0.44, y: 56.24}
  - {id: 5, x: 44.85, y: 43.11}
  - {id: 6, x: 39.83, y: 17.85}
  - {id: 7, x: 53.5, y: 48.09}
  - {id: 8, x: 56.63, y: 7.34}
  - {id: 9, x: 47.19, y: 37.39}
  - {id: 10, x: 10.77, y: 47.55}
  - {id: 11, x: 21.58, y: 13.42}
  - {id: 12, x: 58.25, y: 2.33}
  - {id: 13, x: 9.89, y: 24.75}
  - {id: 14, x: 52.68, y: 3.8}
objects:
  - {id: 0, x: 6.22, y: 37.58, heading: 180}
  - {id: 1, x: 30.06, y: 26.28, heading: 180}
  - {id: 2, x: 37.61, y: 42.74, heading: 180}
  - {id: 3, x: 13.26, y: 57.41, heading: 270}
  - {id: 4, x: 6.49, y: 8.42, heading: 90}
  - {id: 5, x: 8.08, y: 53.97, heading: 180}
  - {id: 6, x: 38.61, y: 14.26, heading: 90}
  - {id: 7, x: 9.39, y: 26.97, heading: 90}
  - {id: 8, x: 1.98, y: 34.78, heading: 270}
  - {id: 9, x: 60.4, y: 33.46, heading: 90}
