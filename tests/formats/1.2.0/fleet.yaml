format: 1
name: "mixed"
time: 13
world: {width: 50, height: 50}
model:
  k: 2
  team: 3
  range: 10
  object_speed: 1
  follow_speed: 1
  respond_speed: 2
  walk_speed: 5
  important_for: 30
  unimportant_for: 30
  message_life: 5
  evaporation: 0.9
  deposit: 1
  behaviour: nearest
  radio: 30
threats:
  hidden: {behaviour: solo}
  heading_bias: 0
  position_error: 0
  agent_noise: false
  sensor_noise: 0
  loss: 0
  delay: 0
manager:
  checker: regret
  threshold: 0.3
  target_rate: 0.2
  interval: 1
  window: 1
  update: all
  mode: central
  twin: replica
run: {steps: 12, seed: 1, measure: ahead, horizon: 3}
drones:
  - {id: 0, x: 18.964951223450512, y: 17.810558527864263, behaviour: "patrol", memory: [0, 0]}
  - {id: 1, x: 21.73185004228564, y: 19.613857050069154}
  - {id: 2, x: 41.46735105714373, y: 37.500985340115726, behaviour: "assign"}
objects:
  - {id: 0, x: 22.392304845413257, y: 20, heading: 30, vx: 0.8660254037844386, vy: 0.5}
  - {id: 1, x: 16.723688550569094, y: 20.895758280091968, heading: 200, vx: -0.9396926207859084, vy: -0.3420201433256687}
pheromones:
  - {a: 0, b: 1, weight: 11.27080463519}
