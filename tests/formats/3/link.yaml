format: 3
name: "pair"
time: 1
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
  unimportant_for: 0
  message_life: 5
  evaporation: 0.9
  deposit: 1
  behaviour: pheromone
threats:
  heading_bias: 3
  position_error: 0
  agent_noise: true
  sensor_noise: 0
  loss: 0.1
  delay: 0
  walk_noise: false
link:
  rate: 120
  burst: 4
  jitter: 1
  header: 28
  tick: 0.05
  trace: {name: stalls.up, milliseconds: 0 10 10 400}
manager:
  checker: knowledge
  threshold: 5
  interval: 1
  window: 1
  update: all
  mode: central
  twin: replica
  members: 31
  site: sender
run: {steps: 30, seed: 1, measure: deviation, horizon: 5}
changes:
  - {after: 10, set: {link.trace: {name: slow, milliseconds: 900}}}
drones:
  - {id: 0, x: 22, y: 6}
  - {id: 1, x: 28, y: 7}
objects:
  - {id: 0, x: 25, y: 10, heading: 90}
