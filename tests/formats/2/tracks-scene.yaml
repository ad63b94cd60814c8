format: 2
name: "tracks"
time: 1
world: {width: 40, height: 30}
model:
  k: 2
  team: 3
  range: 6.9282032302755105
  object_speed: 0.692820323027551
  follow_speed: 0.692820323027551
  respond_speed: 1.385640646055102
  walk_speed: 3.4641016151377553
  important_for: 30
  unimportant_for: 30
  message_life: 5
  evaporation: 0.9
  deposit: 1
threats:
  heading_bias: 0
  position_error: 0
  agent_noise: false
  sensor_noise: 0
  loss: 0
  delay: 0
manager:
  checker: knowledge
  threshold: 5
  interval: 1
  window: 1
  update: all
  mode: central
  twin: replica
run: {steps: 2, seed: 1}
drones:
  - {id: 0, x: 23.96, y: 26.02}
  - {id: 1, x: 38.35, y: 26.35}
  - {id: 2, x: 16.93, y: 4.04}
tracks:
  max_gap: 10
  end: 3
  names:
    0: "bus 1"
    1: "tram"
  # id time x y
  fixes: |
    0 1 0 0
    0 2 20 10
    0 3 40 12
    1 1.5 35 30
    1 2.5 20 25
    1 3.5 4 18
