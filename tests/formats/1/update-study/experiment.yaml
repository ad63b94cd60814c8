format: 1
name: "strategies"
conditions: [I]
seeds: 1
update_study: {starts: 3, latest_start: 900, apart: 50, scored: 50, example_start: 5}
set:
  threats.delay: [0, 12]
scenes:
  - label: "scene2"
    scene:
      format: 1
      name: "scene2"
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
