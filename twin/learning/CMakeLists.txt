dronetwin_folder(learning USES dronetwin_sim)
