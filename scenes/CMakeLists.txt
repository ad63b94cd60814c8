# Compiled into the program, and shown in this order. Included by cmake/embed.cmake.
set(dronetwin_builtin_files
    pair.yaml scene1.yaml scene2.yaml scene3.yaml scene4.yaml scene5.yaml scene6.yaml swarm.yaml
    walkers.csv walkers.yaml
    experiments/behaviours.yaml experiments/learning.yaml experiments/links.yaml
    experiments/managers.yaml experiments/paper.yaml experiments/update-study.yaml
    lessons/1-coverage.yaml lessons/2-wrong-model.yaml lessons/3-unseen-objects.yaml
    lessons/4-free-will.yaml lessons/5-knowledge-or-state.yaml lessons/6-the-trade-off.yaml
    lessons/7-a-twin-that-learns.yaml lessons/8-real-motion.yaml lessons/9-a-twin-that-asks.yaml
    lessons/10-the-wrong-drones.yaml lessons/11-a-manager-that-tunes-itself.yaml
    lessons/12-a-slow-radio.yaml lessons/13-what-an-update-holds.yaml
    models/greenhouse.csv models/greenhouse.yaml models/importance.yaml)
