dronetwin_folder(studies USES dronetwin_twin WITH TBB::tbb hwy::hwy Eigen3::Eigen)
dronetwin_vector_code(fidelity/wavefront.cpp)
