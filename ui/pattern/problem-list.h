/* The list of a subsong's problems, and of the samples that do not fit. Choosing one goes there. */
#pragma once

#include "ui/session.h"

GtkWidget *kiln_problem_list_new(KilnSession *session);
/* Takes the cursor to the next cell that has a problem, round the song. */
void kiln_go_to_next_problem(KilnSession *session);
