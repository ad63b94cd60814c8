# These are targets of their own that link only the simulator, so that they cannot name a threat or
# a scenario.
add_subdirectory(learning)
add_subdirectory(link)
dronetwin_folder(twin USES dronetwin_checkers dronetwin_learning dronetwin_link
  SOURCES
    belief.cpp bulletin.cpp choosing.cpp distortion.cpp driver.cpp ensemble.cpp exchange.cpp
    exchange_outlook.cpp follower.cpp loading.cpp lockstep.cpp manager.cpp manager_settings.cpp
    metrics.cpp model_values.cpp observation.cpp observed_source.cpp outside_twin.cpp
    physical_source.cpp rule.cpp scenario.cpp scorecard.cpp senders_copy.cpp setup.cpp
    simulated_source.cpp threats.cpp tuner.cpp twin.cpp twin_past.cpp worlds.cpp
    coding/decode.cpp coding/encode.cpp coding/exact.cpp
    kinds/ensemble.cpp kinds/hold.cpp kinds/learning.cpp kinds/replica.cpp)
