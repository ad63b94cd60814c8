# Placed at random, with as many drones as objects
# Laid out by: dronetwin scene generate --drones 10 --objects 10 --seed 6
format: 1
name: scene6
drones:
  - {id: 0, x: 31.23, y: 43.59}
  - {id: 1, x: 44.44, y: 37.47}
  - {id: 2, x: 21.64, y: 44.95}
  - {id: 3, x: 35.33, y: 45.77}
  - {id: 4, x: 30.32, y: 23.81}
  - {id: 5, x: 38.38, y: 13.03}
  - {id: 6, x: 43.51, y: 8.75}
  - {id: 7, x: 49.63, y: 47.08}
  - {id: 8, x: 37.53, y: 44.64}
  - {id: 9, x: 4.5, y: 14.13}
objects:
  - {id: 0, x: 30.1, y: 0.38, heading: 0}
  - {id: 1, x: 43.1, y: 0, heading: 270}
  - {id: 2, x: 18.87, y: 23.53, heading: 180}
  - {id: 3, x: 19.24, y: 2.22, heading: 270}
  - {id: 4, x: 7.88, y: 31.83, heading: 0}
  - {id: 5, x: 26.7, y: 3.72, heading: 180}
  - {id: 6, x: 9.42, y: 18.42, heading: 180}
  - {id: 7, x: 25.58, y: 21.14, heading: 180}
  - {id: 8, x: 3.29, y: 1.22, heading: 0}
  - {id: 9, x: 8.47, y: 13.23, heading: 0}
