format: 1
name: "Café <1>"
time: 21
world: {width: 30, height: 25}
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
threats:
  hidden: {range: 9}
  heading_bias: 4
  position_error: 2
  agent_noise: true
  sensor_noise: 0.05
  loss: 0.1
  delay: 1
manager:
  interval: 1
  window: 2
  update: all
  mode: central
  twin: learning
  any: [{checker: knowledge, threshold: 2}, {checker: periodic, threshold: 14}]
run: {steps: 20, seed: 1}
changes:
  - {after: 10, set: {model.team: 2}}
  - {after: 10, set: {threats.hidden.range: none}}
  - {after: 15, update: true}
drones:
  - {id: 0, x: 6.572505889396061, y: 24.12409087116253}
  - {id: 2, x: 24.62317513555911, y: 16.51761054889729}
  - {id: 4, x: 5.930389371059412, y: 24.471552775558546, range: 7}
objects:
  - {id: 0, x: 6.601463761129793, y: 24, heading: 270, vx: -0.06992681194351041, vy: -1}
  - {id: 1, x: 12.434474959014405, y: 9.576610582745346, heading: 135, speed: 0.5, vx: -0.3782762520492801, vy: 0.32883052913726746}
  - {id: 2, x: 25, y: 16.398536238870207, heading: 180, vx: -1, vy: 0.06992681194351041}
pheromones:
  - {a: 0, b: 4, weight: 8.784233454094307}
messages:
  - {to: 2, from: 4, object: 0, time: 17}
  - {to: 0, from: 2, object: 2, time: 17}
  - {to: 4, from: 2, object: 2, time: 17}
  - {to: 2, from: 0, object: 0, time: 17}
  - {to: 2, from: 4, object: 0, time: 18}
  - {to: 0, from: 2, object: 2, time: 18}
  - {to: 4, from: 2, object: 2, time: 18}
  - {to: 2, from: 0, object: 0, time: 18}
  - {to: 2, from: 4, object: 0, time: 19}
  - {to: 0, from: 2, object: 2, time: 19}
  - {to: 4, from: 2, object: 2, time: 19}
  - {to: 2, from: 0, object: 0, time: 19}
  - {to: 2, from: 4, object: 0, time: 20}
  - {to: 0, from: 2, object: 2, time: 20}
  - {to: 4, from: 2, object: 2, time: 20}
  - {to: 2, from: 0, object: 0, time: 20}
  - {to: 2, from: 4, object: 0, time: 21}
  - {to: 0, from: 2, object: 2, time: 21}
  - {to: 4, from: 2, object: 2, time: 21}
  - {to: 2, from: 0, object: 0, time: 21}
