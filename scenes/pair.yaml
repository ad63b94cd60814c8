# Two drones follow one object: positions drift apart while knowledge stays equal
format: 1
name: pair
model: {unimportant_for: 0}
drones:
  - {id: 0, x: 22, y: 6}
  - {id: 1, x: 28, y: 7}
objects:
  - {id: 0, x: 25, y: 10, heading: 90}
