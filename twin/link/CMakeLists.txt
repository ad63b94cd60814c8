dronetwin_folder(link USES dronetwin_sim SOURCES capacity_trace.cpp channel.cpp)
