#include "ui/pattern/find.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/pattern/search.h"
#include "ui/commands.h"
#include "ui/pattern/options.h"
#include "ui/widgets/prompt.h"

typedef enum { IN_SONG, IN_PATTERN, IN_SELECTION } Scope;
typedef enum { PREVIOUS, NEXT, REPLACE_ALL } Command;

typedef struct {
    GtkDropDown *test, *change;
    GtkEditable *first, *second, *amount;
} Line;

typedef struct {
    KilnPatternView *view;
    KilnSession *session;
    Line lines[KILN_COLUMN_KINDS];
    GtkDropDown *scope, *channels[2];
    GtkLabel *status;
    KilnSelection selection; /* the last block, since going to a match ends the view's */
} Find;

/* The user's own spelling comes before the usual one. -1 if it is no note. */
static int32_t note_named(const char *text)
{
    const KilnPatternOptions spellings[] = { kiln_pattern_options(), { .flats = false } };

    for (size_t i = 0; *text != '?' && i < G_N_ELEMENTS(spellings); i++) {
        for (int32_t note = 0; note <= UINT8_MAX; note++) {
            const KilnNoteName name = kiln_spell_note(&spellings[i], (uint8_t)note);
            /* Below octave 0, a flat differs from its namesake above only by its case. */
            const bool ambiguous = name.text[1] == 'b' && note < KILN_NOTE_C0;

            if (!ambiguous && g_ascii_strcasecmp(text, name.text) == 0)
                return note;
        }
    }
    return -1;
}

/* A letter, or one or two hex digits. -1 if it is not that. */
static int32_t number_named(const char *text, bool letter)
{
    guint64 number = 0;

    if (letter)
        return g_ascii_isalpha(text[0]) && !text[1] ? g_ascii_toupper(text[0]) - 'A' : -1;
    return strlen(text) <= 2 && g_ascii_string_to_unsigned(text, 16, 0, UINT8_MAX, &number, NULL)
               ? (int32_t)number
               : -1;
}

static bool read_number(const Find *self, KilnColumnKind kind, GtkEditable *entry, uint8_t *number,
                        GError **error)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    const bool letter = kiln_column_takes_letter(kiln_session_get_song(self->session), kind);
    const int32_t found = kind == KILN_KIND_NOTE ? note_named(text) : number_named(text, letter);

    if (found >= 0) {
        *number = (uint8_t)found;
        return true;
    }
    g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                kind == KILN_KIND_NOTE ? _("“%s” is not a note such as C-4, F#2 or OFF")
                : letter               ? _("“%s” is not a command’s letter")
                                       : _("“%s” is not a number from 00 to FF"),
                text);
    gtk_widget_grab_focus(GTK_WIDGET(entry));
    return false;
}

static bool takes_first(KilnTestKind kind)
{
    return kind >= KILN_TEST_EQUAL && kind <= KILN_TEST_OUTSIDE;
}

static bool takes_second(KilnTestKind kind)
{
    return kind == KILN_TEST_BETWEEN || kind == KILN_TEST_OUTSIDE;
}

static bool read_query(const Find *self, KilnQuery *query, GError **error)
{
    bool any = false;

    for (KilnColumnKind kind = 0; kind < KILN_COLUMN_KINDS; kind++) {
        const Line *line = &self->lines[kind];
        KilnTest *test = &query->tests[kind];

        test->kind = gtk_drop_down_get_selected(line->test);
        any |= test->kind != KILN_TEST_NONE;
        if ((takes_first(test->kind) &&
             !read_number(self, kind, line->first, &test->first, error)) ||
            (takes_second(test->kind) &&
             !read_number(self, kind, line->second, &test->second, error)))
            return false;
    }
    if (!any)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("Say what to look for"));
    return any;
}

static bool read_replacement(const Find *self, KilnReplacement *replacement, GError **error)
{
    for (KilnColumnKind kind = 0; kind < KILN_COLUMN_KINDS; kind++) {
        const Line *line = &self->lines[kind];
        const char *text = gtk_editable_get_text(line->amount);
        KilnChange *change = &replacement->changes[kind];
        uint8_t number = 0;
        gint64 amount = 0;

        change->kind = gtk_drop_down_get_selected(line->change);
        if (change->kind == KILN_CHANGE_SET &&
            !read_number(self, kind, line->amount, &number, error))
            return false;
        if ((change->kind == KILN_CHANGE_ADD || change->kind == KILN_CHANGE_SCALE) &&
            !g_ascii_string_to_signed(text, 10, INT16_MIN, INT16_MAX, &amount, NULL)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("“%s” is not a decimal number"),
                        text);
            return false;
        }
        change->amount = number + (int32_t)amount;
    }
    return true;
}

static KilnSelection scope_of(Find *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnSelection selected = kiln_pattern_view_get_selection(self->view);
    const Scope kind = gtk_drop_down_get_selected(self->scope);

    if (!kiln_selection_is_spot(selected) || self->selection.first.subsong != cursor.subsong)
        self->selection = selected;
    if (kind == IN_SELECTION)
        return kiln_selection_between(kiln_grid_clamp(song, self->selection.first),
                                      kiln_grid_clamp(song, self->selection.last));

    KilnSelection scope = kind == IN_SONG ? kiln_selection_of_subsong(song, cursor.subsong)
                                          : kiln_selection_of_pattern(song, cursor);
    const uint32_t a = gtk_drop_down_get_selected(self->channels[0]);
    const uint32_t b = gtk_drop_down_get_selected(self->channels[1]);

    scope.last.channel = MIN(MAX(a, b), scope.last.channel);
    scope.first.channel = MIN(MIN(a, b), scope.last.channel);
    return kiln_selection_whole_channels(song, scope);
}

static char *go_to_match(const Find *self, const GArray *matches, Command way)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    guint passed = 0;

    for (; passed < matches->len; passed++) {
        const KilnCursor match = g_array_index(matches, KilnCursor, passed);

        if (match.row != cursor.row ? match.row > cursor.row
                                    : match.channel >= cursor.channel + (way == NEXT))
            break;
    }

    const guint index =
        way == NEXT ? (passed < matches->len ? passed : 0) : (passed ? passed : matches->len) - 1;

    kiln_session_set_cursor(self->session, g_array_index(matches, KilnCursor, index));
    return g_strdup_printf(_("Match %u of %u"), index + 1, matches->len);
}

/* Returns what to say, or NULL with an error. */
static char *carry_out(Find *self, Command command, GError **error)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnSelection scope = scope_of(self);
    KilnQuery query = { 0 };
    KilnReplacement replacement = { 0 };

    if (!read_query(self, &query, error))
        return NULL;

    g_autoptr(GArray) matches = kiln_find(song, scope, &query);

    if (matches->len == 0)
        return g_strdup(_("Nothing Found"));
    if (command != REPLACE_ALL)
        return go_to_match(self, matches, command);
    if (!read_replacement(self, &replacement, error))
        return NULL;

    const KilnSong *edited = kiln_edit_replace(song, scope, &query, &replacement, error);

    if (!edited)
        return NULL;

    const bool same = kiln_value_equal(edited, song);

    kiln_session_commit(self->session, edited, _("Replace"), NULL);
    return same
               ? g_strdup(_("The replacement changes none of the matches"))
               : g_strdup_printf(ngettext("Replaced %u match", "Replaced %u matches", matches->len),
                                 matches->len);
}

static void on_button(GtkWidget *button, Find *self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text =
        carry_out(self, GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "command")), &error);

    gtk_label_set_text(self->status, error ? error->message : text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->status),
                               (const char *[]){ error ? "error" : "dim-label", NULL });
}

/* The form */

static void update_line(Line *line)
{
    const KilnTestKind test = gtk_drop_down_get_selected(line->test);
    const KilnChangeKind change = gtk_drop_down_get_selected(line->change);

    gtk_widget_set_sensitive(GTK_WIDGET(line->first), takes_first(test) || test == KILN_TEST_NONE);
    gtk_widget_set_sensitive(GTK_WIDGET(line->second), takes_second(test));
    gtk_widget_set_sensitive(GTK_WIDGET(line->amount), change != KILN_CHANGE_CLEAR);
}

/* Typing a value chooses "Is" or "Set to", and emptying it takes that back. */
static void on_typed(GtkEditable *entry, GtkDropDown *chooser)
{
    if (gtk_drop_down_get_selected(chooser) <= 1)
        gtk_drop_down_set_selected(chooser, *gtk_editable_get_text(entry) != '\0');
}

static GtkDropDown *chooser_new(const char *const *labels, size_t count)
{
    GtkStringList *list = gtk_string_list_new(NULL);

    for (size_t i = 0; i < count; i++)
        gtk_string_list_append(list, _(labels[i]));
    return GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(list), NULL));
}

static GtkEditable *entry_new(const char *role, int kind)
{
    g_autofree char *name = g_strdup_printf("%s-%d", role, kind);

    return g_object_new(GTK_TYPE_ENTRY, "name", name, "width-chars", 4, "max-width-chars", 4,
                        "activates-default", true, NULL);
}

static void add_line(Line *line, GtkGrid *grid, int kind)
{
    static const char *const tests[KILN_TESTS] = { N_("Anything"), N_("Is"),      N_("Is not"),
                                                   N_("Between"),  N_("Outside"), N_("Is filled"),
                                                   N_("Is blank") };
    static const char *const changes[KILN_CHANGES] = { N_("Keep"), N_("Set to"), N_("Add"),
                                                       N_("Scale to %"), N_("Clear") };
    const char *name = kiln_column_kind_name((uint32_t)kind);

    *line = (Line){ chooser_new(tests, KILN_TESTS), chooser_new(changes, KILN_CHANGES),
                    entry_new("find", kind), entry_new("up-to", kind), entry_new("replace", kind) };

    const struct {
        gpointer widget;
        const char *role;
    } controls[] = { { line->test, _("Test") },
                     { line->first, _("Find") },
                     { line->second, _("To") },
                     { line->change, _("Change") },
                     { line->amount, _("Replace") } };

    gtk_grid_attach(grid, kiln_form_label_new(name), 0, kind + 1, 1, 1);
    for (int i = 0; i < (int)G_N_ELEMENTS(controls); i++) {
        kiln_form_name(controls[i].widget, name, controls[i].role);
        gtk_grid_attach(grid, controls[i].widget, i + 1, kind + 1, 1, 1);
    }
    g_object_set(line->test, "width-request", 120, NULL);
    g_object_set(line->change, "width-request", 130, "margin-start", 12, NULL);
    g_signal_connect_swapped(line->test, "notify::selected", G_CALLBACK(update_line), line);
    g_signal_connect_swapped(line->change, "notify::selected", G_CALLBACK(update_line), line);
    g_signal_connect_object(line->first, "changed", G_CALLBACK(on_typed), line->test, 0);
    g_signal_connect_object(line->amount, "changed", G_CALLBACK(on_typed), line->change, 0);
    update_line(line);
}

static void update_scope(Find *self)
{
    for (size_t i = 0; i < G_N_ELEMENTS(self->channels); i++)
        gtk_widget_set_sensitive(GTK_WIDGET(self->channels[i]),
                                 gtk_drop_down_get_selected(self->scope) != IN_SELECTION);
}

static void add_scope(Find *self, GtkGrid *grid, int row)
{
    static const char *const scopes[] = { N_("Song"), N_("Pattern"), N_("Selection") };
    GtkWidget *label = kiln_form_label_new(_("Look in"));
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-top", 10, NULL);

    self->scope = chooser_new(scopes, G_N_ELEMENTS(scopes));
    g_object_set(self->scope, "width-request", 120, NULL);
    kiln_form_name(GTK_WIDGET(self->scope), _("Look in"), NULL);
    gtk_box_append(box, GTK_WIDGET(self->scope));
    for (size_t i = 0; i < G_N_ELEMENTS(self->channels); i++) {
        self->channels[i] = g_object_new(GTK_TYPE_DROP_DOWN, "hexpand", true, NULL);
        kiln_form_name(GTK_WIDGET(self->channels[i]), _("Channels"), i ? _("To") : _("From"));
        gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", i ? "–" : _("Channels"),
                                         "margin-start", i ? 0 : 6, NULL));
        gtk_box_append(box, GTK_WIDGET(self->channels[i]));
    }
    g_signal_connect_swapped(self->scope, "notify::selected", G_CALLBACK(update_scope), self);
    gtk_widget_set_margin_top(label, 10);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(box), 1, row, 5, 1);
}

static void add_buttons(Find *self, GtkWindow *window, GtkGrid *grid, int row)
{
    static const char *const labels[] = { N_("_Previous"), N_("_Next"), N_("Replace _All") };
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-top", 10, NULL);

    self->status =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", true, "wrap", true,
                     "max-width-chars", 1, "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS, NULL);
    gtk_box_append(box, GTK_WIDGET(self->status));
    for (Command command = PREVIOUS; command <= REPLACE_ALL; command++) {
        GtkWidget *button = gtk_button_new_with_mnemonic(_(labels[command]));

        gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
        g_object_set_data(G_OBJECT(button), "command", GUINT_TO_POINTER(command));
        g_signal_connect(button, "clicked", G_CALLBACK(on_button), self);
        gtk_box_append(box, button);
        if (command == NEXT) {
            gtk_widget_add_css_class(button, "suggested-action");
            gtk_window_set_default_widget(window, button);
        }
    }
    gtk_grid_attach(grid, GTK_WIDGET(box), 0, row, 6, 1);
}

GtkWindow *kiln_find_window_new(KilnPatternView *view, KilnSession *session)
{
    Find *self = g_new0(Find, 1);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, "row-spacing", 6, NULL);
    GtkWindow *window = kiln_form_window_new(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(view))),
                                             _("Find and Replace"), GTK_WIDGET(grid));
    GtkWidget *replace = kiln_form_heading_new(_("Replace"));

    self->view = view;
    self->session = session;
    g_object_set(window, "hide-on-close", true, "resizable", false, NULL);
    g_object_set_data_full(G_OBJECT(window), "find", self, g_free);
    gtk_widget_set_margin_start(replace, 12);
    gtk_grid_attach(grid, kiln_form_heading_new(_("Find")), 1, 0, 3, 1);
    gtk_grid_attach(grid, replace, 4, 0, 2, 1);
    for (int kind = 0; kind < KILN_COLUMN_KINDS; kind++)
        add_line(&self->lines[kind], grid, kind);
    add_scope(self, grid, KILN_COLUMN_KINDS + 1);
    add_buttons(self, window, grid, KILN_COLUMN_KINDS + 2);
    return window;
}

void kiln_find_window_open(GtkWindow *window)
{
    Find *self = g_object_get_data(G_OBJECT(window), "find");
    g_autoptr(GListModel) names = kiln_channel_names_new(
        kiln_session_get_song(self->session), kiln_session_get_cursor(self->session).subsong);

    self->selection = kiln_pattern_view_get_selection(self->view);
    gtk_drop_down_set_selected(self->scope,
                               kiln_selection_is_spot(self->selection) ? IN_SONG : IN_SELECTION);
    for (guint i = 0; i < G_N_ELEMENTS(self->channels); i++) {
        gtk_drop_down_set_model(self->channels[i], names);
        gtk_drop_down_set_selected(self->channels[i], i * (g_list_model_get_n_items(names) - 1));
    }
    gtk_label_set_text(self->status, "");
    gtk_window_present(window);
    gtk_widget_grab_focus(
        GTK_WIDGET(self->lines[kiln_column_kind(self->selection.first.column)].first));
}
