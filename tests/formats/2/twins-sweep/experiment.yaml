format: 1
name: "sweep"
checkers: [{checker: regret, thresholds: [0.1, 0.5]}]
seeds: 2
steps: 60
set:
  manager.twin: [replica, ensemble]
scenes:
  - label: "own"
    scene:
      format: 1
      name: "random-1"
      time: 1
      world: {width: 30, height: 30}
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
        walk_noise: true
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
        - {id: 0, x: 17.97, y: 26.02}
        - {id: 1, x: 28.76, y: 26.35}
        - {id: 2, x: 12.69, y: 4.04}
        - {id: 3, x: 27.38, y: 28.46}
      objects:
        - {id: 0, x: 0.54, y: 4.85, heading: 180}
        - {id: 1, x: 11.7, y: 13.6, heading: 90}
        - {id: 2, x: 8.12, y: 15.33, heading: 180}
        - {id: 3, x: 20.09, y: 23.67, heading: 0}
        - {id: 4, x: 16.74, y: 0.11, heading: 180}
