format: 3
name: "sweep"
conditions: [III]
checkers: [{checker: state, thresholds: [1]}, {checker: none, thresholds: [1]}]
seeds: 2
steps: 60
set:
  manager.site: [twin, sender]
  link.trace: [none, {name: stalls.up, milliseconds: "0 10 10 400"}]
  threats.delay: [1]
scenes:
  - label: "scene4"
    scene:
      format: 3
      name: "scene4"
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
        behaviour: pheromone
      threats:
        heading_bias: 3
        position_error: 0
        agent_noise: true
        sensor_noise: 0
        loss: 0
        delay: 0
        walk_noise: false
      link: {jitter: 0, header: 0, tick: 0.1}
      manager:
        checker: knowledge
        threshold: 5
        interval: 1
        window: 1
        update: all
        mode: central
        twin: replica
        members: 31
        site: twin
      run: {steps: 1000, seed: 1, measure: deviation, horizon: 5}
      drones:
        - {id: 0, x: 0.99, y: 26.5}
        - {id: 1, x: 23.25, y: 37.03}
        - {id: 2, x: 30.23, y: 27.24}
        - {id: 3, x: 27.61, y: 16.92}
        - {id: 4, x: 17.24, y: 47.3}
        - {id: 5, x: 4.62, y: 23.29}
        - {id: 6, x: 42.15, y: 42.41}
        - {id: 7, x: 1.12, y: 21.76}
        - {id: 8, x: 21.9, y: 20.44}
        - {id: 9, x: 5.59, y: 30.76}
      objects:
        - {id: 0, x: 44.78, y: 8.38, heading: 270}
        - {id: 1, x: 1.44, y: 24.25, heading: 90}
        - {id: 2, x: 0.12, y: 8.34, heading: 0}
        - {id: 3, x: 28.82, y: 10.28, heading: 180}
        - {id: 4, x: 38.05, y: 48.05, heading: 90}
        - {id: 5, x: 36.06, y: 17.18, heading: 180}
        - {id: 6, x: 19.54, y: 47.53, heading: 180}
        - {id: 7, x: 40.36, y: 15.75, heading: 270}
        - {id: 8, x: 8.35, y: 5.35, heading: 0}
        - {id: 9, x: 43.14, y: 45.57, heading: 180}
        - {id: 10, x: 38.27, y: 6.4, heading: 90}
        - {id: 11, x: 29.67, y: 41.29, heading: 180}
        - {id: 12, x: 45.88, y: 36.07, heading: 180}
        - {id: 13, x: 7.89, y: 22.29, heading: 0}
        - {id: 14, x: 36.46, y: 14.7, heading: 180}
        - {id: 15, x: 18.78, y: 25.71, heading: 0}
        - {id: 16, x: 23.49, y: 48.24, heading: 180}
        - {id: 17, x: 22.25, y: 5.4, heading: 180}
        - {id: 18, x: 34.65, y: 45.45, heading: 90}
        - {id: 19, x: 6.89, y: 13.2, heading: 180}
