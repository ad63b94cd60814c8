dronetwin_folder(studies USES dronetwin_twin WITH TBB::tbb)
