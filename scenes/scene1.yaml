# Two columns of objects that march north
format: 1
name: scene1
drones:
  - {id: 0, x: 12, y: 12}
  - {id: 1, x: 24, y: 18}
  - {id: 2, x: 9, y: 27}
  - {id: 3, x: 21, y: 33}
  - {id: 4, x: 16, y: 42}
objects:
  - {id: 0, x: 10, y: 4.5, heading: 90}
  - {id: 1, x: 10, y: 13.5, heading: 90}
  - {id: 2, x: 10, y: 22.5, heading: 90}
  - {id: 3, x: 10, y: 31.5, heading: 90}
  - {id: 4, x: 10, y: 40.5, heading: 90}
  - {id: 5, x: 21, y: 7.5, heading: 90}
  - {id: 6, x: 21, y: 16.5, heading: 90}
  - {id: 7, x: 21, y: 25.5, heading: 90}
  - {id: 8, x: 21, y: 34.5, heading: 90}
  - {id: 9, x: 21, y: 43.5, heading: 90}
