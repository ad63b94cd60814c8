# A column and a row of objects that cross
format: 1
name: scene3
drones:
  - {id: 0, x: 11, y: 14}
  - {id: 1, x: 14, y: 27}
  - {id: 2, x: 10, y: 40}
  - {id: 3, x: 22, y: 9}
  - {id: 4, x: 33, y: 13}
  - {id: 5, x: 44, y: 10}
  - {id: 6, x: 27, y: 26}
  - {id: 7, x: 38, y: 37}
objects:
  - {id: 0, x: 4.5, y: 14, heading: 0}
  - {id: 1, x: 4.5, y: 20, heading: 0}
  - {id: 2, x: 4.5, y: 26, heading: 0}
  - {id: 3, x: 4.5, y: 32, heading: 0}
  - {id: 4, x: 4.5, y: 38, heading: 0}
  - {id: 5, x: 4.5, y: 44, heading: 0}
  - {id: 6, x: 14, y: 4.5, heading: 90}
  - {id: 7, x: 20, y: 4.5, heading: 90}
  - {id: 8, x: 26, y: 4.5, heading: 90}
  - {id: 9, x: 32, y: 4.5, heading: 90}
  - {id: 10, x: 38, y: 4.5, heading: 90}
  - {id: 11, x: 44, y: 4.5, heading: 90}
