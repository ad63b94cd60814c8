format: 1
name: "sweep"
conditions: [II]
checkers: [{checker: knowledge, thresholds: [1, 8]}, {checker: state, thresholds: [1, 8]}]
seeds: 2
steps: 80
bound: true
set:
  model.team: [2, 3]
scenes:
  - label: "sm"
    scene:
      format: 1
      name: "sm"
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
        unimportant_for: 30
        message_life: 5
        evaporation: 0.9
        deposit: 1
      threats:
        heading_bias: 3
        position_error: 0
        agent_noise: true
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
      run: {steps: 1000, seed: 1}
      drones:
        - {id: 0, x: 5, y: 5}
        - {id: 1, x: 12, y: 8}
        - {id: 2, x: 25, y: 20}
      objects:
        - {id: 0, x: 8, y: 6, heading: 90}
        - {id: 1, x: 20, y: 3, heading: 135}
        - {id: 2, x: 15, y: 15, heading: 0}
