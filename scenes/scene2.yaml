# Two rows of objects that march towards each other
format: 1
name: scene2
drones:
  - {id: 0, x: 8, y: 16}
  - {id: 1, x: 20, y: 19}
  - {id: 2, x: 31, y: 15}
  - {id: 3, x: 43, y: 20}
  - {id: 4, x: 7, y: 33}
  - {id: 5, x: 19, y: 30}
  - {id: 6, x: 30, y: 35}
  - {id: 7, x: 42, y: 31}
objects:
  - {id: 0, x: 5, y: 10.5, heading: 90}
  - {id: 1, x: 13, y: 10.5, heading: 90}
  - {id: 2, x: 21, y: 10.5, heading: 90}
  - {id: 3, x: 29, y: 10.5, heading: 90}
  - {id: 4, x: 37, y: 10.5, heading: 90}
  - {id: 5, x: 45, y: 10.5, heading: 90}
  - {id: 6, x: 7, y: 39.5, heading: 270}
  - {id: 7, x: 15, y: 39.5, heading: 270}
  - {id: 8, x: 23, y: 39.5, heading: 270}
  - {id: 9, x: 31, y: 39.5, heading: 270}
  - {id: 10, x: 39, y: 39.5, heading: 270}
  - {id: 11, x: 47, y: 39.5, heading: 270}
