/* The on-screen piano: played with the pointer, and lit by the keys and by the song. */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_PIANO (kiln_piano_get_type())
G_DECLARE_FINAL_TYPE(KilnPiano, kiln_piano, KILN, PIANO, GtkWidget)

GtkWidget *kiln_piano_new(KilnSession *session);
/* Where a note's key lies. False if it is outside the octaves shown. */
bool kiln_piano_get_key(KilnPiano *self, uint8_t note, graphene_rect_t *key);
