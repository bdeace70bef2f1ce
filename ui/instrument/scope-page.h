/* A page with the scope below it, which stays in view and takes the height that is not needed. */
#pragma once

#include "ui/instrument/subject.h"

/*
 * `content` is what scrolls within `body`. `small_scope`, if not NULL, lies in it and stands in for
 * the one below wherever that would leave too little room.
 */
GtkWidget *kiln_scope_page_new(KilnSubject *subject, GtkWidget *body, GtkWidget *content,
                               GtkWidget *small_scope);
