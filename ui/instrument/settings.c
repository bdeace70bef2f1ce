/* The settings page: a card for each group of fields in the type's features, and the scope. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/instrument/type.h"
#include "ui/instrument/pictures/painters.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/instrument/scope-page.h"
#include "ui/instrument/scope.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/wrap.h"

enum { CARD_WIDTH = 240, FIELD_WIDTH = 108, VOICE_WIDTH = 290, VOICE_FIELD_WIDTH = 130, GAP = 8 };

/* What a group's card has besides its form. A group is known by its first field. */
static const struct Look {
    KilnFeatureId feature;
    const char *key;
    int width;
    const KilnPainter *painter;
    GtkWidget *(*view)(KilnSubject *subject);
    GtkWidget *(*button)(KilnSubject *subject);
    KilnFormFlags flags;
    int field_width;
    const char *sid2_keys[2]; /* the SID2's few settings join the SID's cards */
} looks[] = {
    { KILN_FEATURE_C64, "triangle", 260, &kiln_pulse_width_painter,
      .sid2_keys = { "noise_mode", "mix_mode" } },
    { KILN_FEATURE_C64, "attack", 260, &kiln_sid_envelope_painter, .sid2_keys = { "volume" } },
    { KILN_FEATURE_C64, "to_filter", 260, &kiln_sid_filter_painter },

    { KILN_FEATURE_SID3, "use_wavetable", 440, &kiln_pulse_width_painter,
      .flags = KILN_FORM_COMPACT },
    { KILN_FEATURE_SID3, "attack", 250, &kiln_sid_envelope_painter, .flags = KILN_FORM_COMPACT },
    { KILN_FEATURE_SID3, "ring_modulation", 300, .field_width = 130 },
    { KILN_FEATURE_GAME_BOY, "volume", 560, &kiln_game_boy_envelope_painter,
      .flags = KILN_FORM_SHORT, .field_width = 130 },

    { KILN_FEATURE_SAMPLING, "use_sample", 300, .view = kiln_sample_outline_new,
      .button = kiln_drum_kit_button_new },
    { KILN_FEATURE_SNES, "use_envelope", 380, &kiln_snes_envelope_painter },
    { KILN_FEATURE_N163, "mode", 440, &kiln_wave_memory_painter, .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_MODULATION, "speed", 500, &kiln_modulation_table_painter },
    { KILN_FEATURE_WAVE_SYNTH, "enabled", 250, .view = kiln_wave_synth_view_new,
      .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_MULTIPCM, "attack", 400, &kiln_multipcm_envelope_painter },
    { KILN_FEATURE_MULTIPCM, "lfo_rate", 240, &kiln_multipcm_lfo_painter },
    { KILN_FEATURE_ES5506, "filter_mode", 300, &kiln_es5506_filter_painter },
    { KILN_FEATURE_ES5506, "envelope_length", 360, &kiln_es5506_ramps_painter,
      .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_DRUMS, "kick", 240, .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_DRUMS, "snare_hat", 240, .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_DRUMS, "tom_top", 240, .flags = KILN_FORM_SHORT },
    { KILN_FEATURE_X1, "bank_slot", 140 },
    { KILN_FEATURE_POWERNOISE, "octave", 340, &kiln_octave_painter },
};

static const struct Look *look_of(KilnFeatureId feature, const char *key)
{
    static const struct Look plain = { .width = CARD_WIDTH };

    for (const struct Look *look = looks; look < looks + G_N_ELEMENTS(looks); look++)
        if (look->feature == feature && g_str_equal(look->key, key))
            return look;
    return &plain;
}

static void add(GtkWidget *row, GtkWidget *card, int width)
{
    gtk_widget_set_size_request(card, width, -1);
    gtk_widget_set_parent(card, row);
}

static GtkWidget *add_row(GtkBox *page)
{
    GtkWidget *row = kiln_wrap_new(GAP);

    gtk_box_append(page, row);
    return row;
}

static GtkWidget *group_card_new(KilnSubject *subject, const char *name, KilnForm *form,
                                 const struct Look *look)
{
    GtkWidget *card = kiln_card_new(
        kiln_card_title_new(name, look->button ? look->button(subject) : NULL), GTK_WIDGET(form));

    kiln_form_show_record(form, 0);
    if (look->painter || look->view)
        gtk_box_insert_child_after(GTK_BOX(card),
                                   look->view ? look->view(subject)
                                              : kiln_picture_new(subject, look->painter, 0),
                                   gtk_widget_get_first_child(card));
    return card;
}

/* Each heading among the rows, from row `first` on, begins a card. */
static void add_groups(GtkWidget *row, KilnSubject *subject, KilnFeatureId id, size_t first)
{
    const KilnFeature *feature = kiln_feature(id);
    const KilnPart *part = &feature->parts.rows[0];
    const bool sid2 = kiln_subject_get_instrument(subject)->type == KILN_TYPE_SID2;

    for (size_t end; first < part->fields.count; first = end) {
        const char *heading = part->fields.rows[first].heading;
        const struct Look *look = look_of(id, part->fields.rows[first].key);
        KilnForm *form = kiln_form_new(subject, look->field_width ? look->field_width : FIELD_WIDTH,
                                       look->flags);

        end = first + 1;
        while (end < part->fields.count && !part->fields.rows[end].heading)
            end++;
        kiln_form_add_rows(form, part, first, end - first);
        for (size_t i = 0; sid2 && i < G_N_ELEMENTS(look->sid2_keys) && look->sid2_keys[i]; i++) {
            const KilnFieldRef ref = kiln_setting("S2", look->sid2_keys[i]);

            kiln_form_add_rows(form, ref.part, (size_t)(ref.field - ref.part->fields.rows), 1);
        }
        add(row, group_card_new(subject, _(heading ? heading : feature->label), form, look),
            look->width);
    }
}

static GtkWidget *routing_card_new(KilnSubject *subject, uint16_t type)
{
    const KilnPainter *choices =
        type == KILN_TYPE_OPLL ? &kiln_opll_voices_painter : &kiln_algorithm_choices_painter;
    GtkWidget *pictures = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    gtk_box_append(GTK_BOX(pictures), kiln_picture_new(subject, &kiln_algorithm_painter, 0));
    gtk_box_append(GTK_BOX(pictures), kiln_picture_new(subject, choices, 0));
    return kiln_card_new(NULL, pictures);
}

static GtkWidget *voice_card_new(KilnSubject *subject, uint16_t type)
{
    static const KilnFeatureId features[] = { KILN_FEATURE_FM, KILN_FEATURE_ESFM,
                                              KILN_FEATURE_DRUMS };
    KilnForm *form = kiln_form_new(subject, VOICE_FIELD_WIDTH, 0);

    for (size_t i = 0; i < G_N_ELEMENTS(features); i++) {
        const KilnPart *part = &kiln_feature(features[i])->parts.rows[0];

        /* The drums' pitches have cards of their own. */
        if (kiln_instrument_type_has(type, features[i]))
            kiln_form_add_rows(form, part, 0,
                               features[i] == KILN_FEATURE_DRUMS ? 1 : part->fields.count);
    }
    kiln_form_show_record(form, 0);
    return kiln_card_new(NULL, GTK_WIDGET(form));
}

static void show_while_drums_are_fixed(GtkWidget *row)
{
    gtk_widget_set_visible(row, gtk_widget_get_visible(gtk_widget_get_first_child(row)));
}

/* Four operators need all of the height, so the top row has a small scope, which is returned. */
static GtkWidget *add_fm(GtkBox *page, KilnSubject *subject, uint16_t type)
{
    GtkWidget *scope = type == KILN_TYPE_OPLL ? NULL : kiln_scope_card_new(subject);
    GtkWidget *top = add_row(page), *operators = add_row(page);

    if (type != KILN_TYPE_OPL_DRUMS)
        add(top, routing_card_new(subject, type), type == KILN_TYPE_ESFM ? 330 : -1);
    add(top, voice_card_new(subject, type), VOICE_WIDTH);
    if (scope)
        add(top, scope, type == KILN_TYPE_ESFM || type == KILN_TYPE_OPL_DRUMS ? 380 : CARD_WIDTH);
    gtk_widget_set_vexpand(top, false);
    kiln_wrap_balance(KILN_WRAP(operators));
    for (uint32_t position = 0; position < kiln_instrument_type(type)->operators; position++)
        add(operators, kiln_operator_card_new(subject, position), CARD_WIDTH - 10);
    if (kiln_instrument_type_has(type, KILN_FEATURE_DRUMS)) {
        GtkWidget *drums = add_row(page);

        add_groups(drums, subject, KILN_FEATURE_DRUMS, 1);
        g_signal_connect_object(gtk_widget_get_first_child(drums), "notify::visible",
                                G_CALLBACK(show_while_drums_are_fixed), drums, G_CONNECT_SWAPPED);
        show_while_drums_are_fixed(drums);
    }
    return scope;
}

static GtkWidget *channels_card_new(KilnSubject *subject, const KilnPart *part)
{
    GtkWidget *rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);

    for (uint32_t channel = 0; channel < part->capacity; channel++) {
        g_autofree char *number = g_strdup_printf("%u", channel + 1);
        g_autofree char *name = g_strdup_printf(_("Channel %u"), channel + 1);
        GtkWidget *row =
            g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
        KilnForm *form = kiln_form_new(subject, FIELD_WIDTH, KILN_FORM_SHORT);

        kiln_form_add_kind(form, part->kind);
        kiln_form_show_record(form, channel);
        kiln_set_accessible_label(row, name);
        gtk_box_append(GTK_BOX(row), kiln_label_new(number, "row-name"));
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(form));
        gtk_box_append(GTK_BOX(rows), row);
        if (!channel)
            g_object_bind_property(form, "visible", rows, "visible", G_BINDING_SYNC_CREATE);
    }
    return kiln_card_new(kiln_card_title_new(_("Channels"), NULL), rows);
}

/* Parts of one kind share their card: the DPCM map's fields lie in the sample map's form. */
static void add_series(GtkBox *page, GtkWidget *row, KilnSubject *subject,
                       const KilnFeature *feature, uint32_t *kinds_done)
{
    static const struct {
        GtkWidget *(*build)(KilnSubject *, const KilnPart *);
        int width; /* 0 for a row of its own */
    } cards[] = {
        [KILN_PART_CHANNELS] = { channels_card_new, 290 },
        [KILN_PART_FILTERS] = { kiln_filters_card_new, 660 },
        [KILN_PART_STEPS] = { kiln_steps_card_new },
        [KILN_PART_NOTES] = { kiln_sample_map_card_new },
    };

    for (size_t i = 0; i < feature->parts.count; i++) {
        const KilnPart *part = &feature->parts.rows[i];
        const bool done = *kinds_done >> part->kind & 1;

        *kinds_done |= 1U << part->kind;
        if (done || !cards[part->kind].build)
            continue;
        if (part->kind == KILN_PART_FILTERS)
            add(row,
                kiln_card_new(kiln_card_title_new(_(kiln_sid3_routing_painter.label), NULL),
                              kiln_picture_new(subject, &kiln_sid3_routing_painter, 0)),
                -1);
        if (cards[part->kind].width)
            add(row, cards[part->kind].build(subject, part), cards[part->kind].width);
        else
            gtk_box_append(page, cards[part->kind].build(subject, part));
    }
}

/* Puts the row's last card into a column of its own, where another has room below it. */
static GtkWidget *split_last_card(GtkWidget *row)
{
    g_autoptr(GtkWidget) card = g_object_ref(gtk_widget_get_last_child(row));
    GtkWidget *column = kiln_wrap_new(GAP);

    gtk_widget_unparent(card);
    gtk_widget_set_parent(card, column);
    gtk_widget_set_parent(column, row);
    gtk_widget_set_vexpand(card, true);
    return column;
}

static void add_features(GtkBox *page, KilnSubject *subject, uint16_t type)
{
    /* Choosing samples comes first on a sample chip, and last on one that has a voice besides. */
    const bool sample_leads = kiln_instrument_type(type)->sampling != KILN_SAMPLING_OR_SYNTH;
    const uint32_t extras = 1U << KILN_FEATURE_WAVE_SYNTH | 1U << KILN_FEATURE_X1 |
                            1U << KILN_FEATURE_DPCM_MAP |
                            (sample_leads ? 0 : 1U << KILN_FEATURE_SAMPLING);
    /* A sample that is switched off would leave a hole beside a wave. */
    const bool apart = !sample_leads && type != KILN_TYPE_SID3 &&
                       kiln_instrument_type_has(type, KILN_FEATURE_WAVE_SYNTH);
    GtkWidget *row = add_row(page), *sample_place = apart ? add_row(page) : row;
    uint32_t kinds_done = 0;

    for (uint32_t late = 0; late < 2; late++) {
        for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
            if (!kiln_instrument_type_has(type, id) || (extras >> id & 1) != late ||
                id == KILN_FEATURE_SID2)
                continue;
            add_groups(id == KILN_FEATURE_SAMPLING || id == KILN_FEATURE_X1 ? sample_place : row,
                       subject, id, 0);
            if (id == KILN_FEATURE_SID3)
                sample_place = split_last_card(row);
            add_series(page, row, subject, kiln_feature(id), &kinds_done);
        }
    }
}

GtkWidget *kiln_settings_page_new(KilnSubject *subject)
{
    const uint16_t type = kiln_subject_get_instrument(subject)->type;
    GtkBox *cards = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP));
    GtkWidget *small_scope = NULL;

    gtk_widget_add_css_class(GTK_WIDGET(cards), "cards");
    gtk_widget_add_css_class(GTK_WIDGET(cards), "settings");
    if (kiln_instrument_type_has(type, KILN_FEATURE_FM))
        small_scope = add_fm(cards, subject, type);
    else
        add_features(cards, subject, type);
    return kiln_scope_page_new(subject,
                               g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", cards, NULL),
                               GTK_WIDGET(cards), small_scope);
}
