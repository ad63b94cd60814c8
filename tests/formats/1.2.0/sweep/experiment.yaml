format: 1
name: "sweep"
conditions: [III]
checkers: [{checker: regret, thresholds: [0.3]}]
target_rate: [0.1]
seeds: [2, 3]
steps: 60
measure: ahead
set:
  model.behaviour: [pheromone, patrol]
scenes:
  - label: "scene1"
    scene:
      format: 1
      name: "scene1"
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
