/* Drawing a wave as a scope does. */
#pragma once

#include "ui/scope/monitor.h"

/* Levels from -1 to 1 fill the area. With NULL it draws the line of silence. */
void kiln_paint_trace(GtkSnapshot *snapshot, const float *levels, uint32_t count,
                      const graphene_rect_t *area, const GdkRGBA *colour);

/*
 * The channels' scopes, for a widget that draws them itself. It is redrawn as they move, and when
 * the setting "show-channel-scopes" changes.
 */
void kiln_channel_scopes_attach(KilnSession *session, GtkWidget *widget);
bool kiln_channel_scopes_are_shown(GtkWidget *widget);
void kiln_channel_scope_paint(GtkWidget *widget, GtkSnapshot *snapshot, uint32_t channel,
                              const graphene_rect_t *area, const GdkRGBA *colour);
