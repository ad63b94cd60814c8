dronetwin_folder(checkers USES dronetwin_sim)
