/* The help texts, made from the declarations of the commands, the flags and the settings. */
#include <string.h>

#include "command.h"

enum { PAGE_WIDTH = 80, HELP_COLUMN = 24 };

/** Prints words from `*column` on, and wraps them to lines that start at `indent`. */
static void print_words(const char *text, int indent, int *column) {
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (*column > indent && *column + 1 + length > PAGE_WIDTH) {
            printf("\n");
            *column = 0;
        }
        const int gap = *column < indent ? indent - *column : *column > indent;
        *column += printf("%*s%.*s", gap, "", length, text);
        text += length + strspn(text + length, " ");
    }
}

static void print_paragraph(const char *text) {
    print_words(text, 0, &(int){0});
    printf("\n");
}

/** Prints an option's name and its help, and gives the column reached. */
static int print_entry(char letter, const char *name, const char *value, const char *help) {
    int column = letter != 0 ? printf("  -%c, --%s", letter, name) : printf("  --%s", name);
    column += value != NULL ? printf(" %s", value) : 0;
    if (column >= HELP_COLUMN - 1) {
        printf("\n");
        column = 0;
    }
    print_words(help, HELP_COLUMN, &column);
    return column;
}

static void print_setting(const command *chosen, const mw_setting *setting) {
    static const char *const values[] = {
        [MW_SETTING_NUMBER] = "VALUE", [MW_SETTING_INTEGER] = "N", [MW_SETTING_CHOICE] = "NAME",
        [MW_SETTING_VECTOR] = "X,Y,Z", [MW_SETTING_LIST] = "LIST", [MW_SETTING_POINTS] = "X,Y,Z",
        [MW_SETTING_TEXT] = "TEXT",    [MW_SETTING_SWITCH] = NULL,
    };
    const mw_setting_kind kind = mw_setting_kind_of(setting);
    const char *value = strcmp(mw_setting_name(setting), "samples") == 0 ? "FILE" : values[kind];
    const swept list = swept_as(chosen, setting);
    int column = list != SWEPT_COUNT
                     ? print_entry(0, swept_table[list].name, swept_table[list].value, swept_table[list].help)
                     : print_entry(0, mw_setting_name(setting), value, mw_setting_help(setting));
    const char *opening = list != SWEPT_COUNT ? "Any of: " : "One of: ";
    char phrase[128];
    for (size_t i = 0; mw_setting_choice(setting, i) != NULL; i++) {
        (void)snprintf(phrase, sizeof phrase, "%s%s%s", i == 0 ? opening : "", mw_setting_choice(setting, i),
                       mw_setting_choice(setting, i + 1) != NULL ? "," : ".");
        print_words(phrase, HELP_COLUMN, &column);
    }
    if (kind != MW_SETTING_SWITCH && mw_setting_highest(setting) < 1e9) {
        (void)snprintf(phrase, sizeof phrase, "From %g to %g.", mw_setting_lowest(setting),
                       mw_setting_highest(setting));
        print_words(phrase, HELP_COLUMN, &column);
    }
    print_words(kind == MW_SETTING_POINTS ? "May be repeated." : "", HELP_COLUMN, &column);
    if (mw_setting_default(setting) != NULL && kind != MW_SETTING_SWITCH) {
        printf("\n%*sDefault: %s", HELP_COLUMN, "", mw_setting_default(setting));
    } else if (kind != MW_SETTING_CHOICE && kind != MW_SETTING_SWITCH) {
        printf("\n%*sExample: --%s %s", HELP_COLUMN, "", mw_setting_name(setting), mw_setting_example(setting));
    }
    printf("\n");
}

static void print_example(FILE *stream, const char *const *example) {
    (void)fprintf(stream, "  # %s\n  %s\n", example[0], example[1]);
}

static void print_settings(const command *chosen) {
    const char *heading = "";
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const mw_setting *setting = mw_setting_at(i);
        if (!command_takes(chosen, setting)) {
            continue;
        }
        if (strcmp(heading, mw_setting_heading(setting)) != 0) {
            heading = mw_setting_heading(setting);
            printf("\n%s:\n", heading);
        }
        print_setting(chosen, setting);
    }
}

void print_command_help(const command *chosen) {
    printf("Usage: motwave %s %s\n\n", chosen->name, chosen->usage);
    print_paragraph(chosen->details);
    printf("\nOptions:\n");
    for (flag f = 0; f < FLAG_COUNT; f++) {
        if (chosen->takes_flag[f]) {
            (void)print_entry(flag_table[f].letter, flag_table[f].name, flag_table[f].value, flag_table[f].help);
            printf("\n");
        }
    }
    print_settings(chosen);
    if (chosen->takes_stage[MW_STAGE_SYSTEM]) {
        printf("\n");
        print_paragraph("A quantity takes a unit, as in 0.333ns, 250mm, 20MHz or 4GiB. Without one it is SI.");
    }
    if (chosen->takes_stage[MW_STAGE_OUTPUT]) {
        print_paragraph("Angles are in degrees. A LIST holds values and start:stop:step ranges, between commas.");
    }
    printf("\nExamples:\n");
    for (const char *const *example = chosen->examples; *example != NULL; example += 2) {
        print_example(stdout, example);
    }
}

void print_overview(FILE *stream) {
    (void)fputs("motwave computes the currents that an electromagnetic pulse induces on\nconducting bodies.\n\n"
                "Usage: motwave COMMAND MESH [options]\n       motwave COMMAND --help\n       motwave --version\n\n"
                "Commands:\n",
                stream);
    for (size_t i = 0; command_at(i) != NULL; i++) {
        (void)fprintf(stream, "  %-11s %s\n", command_at(i)->name, command_at(i)->summary);
    }
    (void)fputs("\nExamples:\n", stream);
    for (size_t i = 0; command_at(i) != NULL; i++) {
        print_example(stream, command_at(i)->examples);
    }
    (void)fputs("\nExit status: 0 done, 2 bad usage or input, 1 another failure, 130 interrupted.\n", stream);
}
