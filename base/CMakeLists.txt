dronetwin_folder(base USES Boost::headers SOURCES arithmetic.cpp geometry.cpp memory_limit.cpp)
