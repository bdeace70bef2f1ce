/*
 * Keeps up with the problems of a session's subsong. They are looked for on another thread, a
 * moment after the last edit.
 *
 * Signal: "changed".
 */
#pragma once

#include "core/edit/pattern/problems.h"
#include "ui/session.h"

#define KILN_TYPE_PROBLEM_WATCH (kiln_problem_watch_get_type())
G_DECLARE_FINAL_TYPE(KilnProblemWatch, kiln_problem_watch, KILN, PROBLEM_WATCH, GObject)

/* The session's own, which lasts as long as it does. */
KilnProblemWatch *kiln_problem_watch_of(KilnSession *session);
/* As kiln_problems_find(), kiln_problems_summarise() and kiln_sample_misfits() last gave them. */
const GArray *kiln_problem_watch_all(KilnProblemWatch *self);
const GArray *kiln_problem_watch_summary(KilnProblemWatch *self);
const GArray *kiln_problem_watch_misfits(KilnProblemWatch *self);
/* A bit for each column of a cell that has a problem. */
uint32_t kiln_problem_watch_columns(KilnProblemWatch *self, uint32_t channel, uint32_t row);
/* The reason for the problem at a spot, or NULL; free it. */
char *kiln_problem_watch_reason(KilnProblemWatch *self, KilnCursor spot);
/* What kiln_describe_cell() says of the cursor, and any reason that adds to it; free it. */
char *kiln_explain_cursor(KilnSession *session);
