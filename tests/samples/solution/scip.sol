solution status: optimal solution found
objective value:                                    5
y_b_c                                               1 	(obj:4)
y_a_b                                               1 	(obj:1)
f_b_a_b                                             1 	(obj:0)
g_b_a_b                                             1 	(obj:0)
f_c_a_b                                             1 	(obj:0)
f_c_b_c                                             1 	(obj:0)
g_c_a_b                                             1 	(obj:0)
g_c_b_c                                             1 	(obj:0)
