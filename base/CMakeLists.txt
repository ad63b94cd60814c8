dronetwin_folder(base USES Boost::headers
  SOURCES arithmetic.cpp geometry.cpp local_plane.cpp memory_limit.cpp)
