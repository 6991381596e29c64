package ptypes.sql.syntax;

/**
 * Reads {@code UNNEST(tags) t} as {@code UNNEST(tags) t(label)} where the rows have that one field.
 * Calcite would rename it after the alias, and {@code t.label} would be a mistake.
 */
final class SoleFields {
  private SoleFields() {}

  static void name(Tokens tokens, Vocabulary vocabulary) {
    for (int i = 0; i < tokens.size(); i++) {
      if (!tokens.key(i).equals("UNNEST")) {
        continue;
      }
      int end = i + 2;
      while (tokens.isName(end) || tokens.key(end).equals(".")) {
        end++;
      }
      int alias = tokens.key(end + 1).equals("AS") ? end + 2 : end + 1;
      String field = vocabulary.soleFields().get(tokens.text(end - 1));
      if (field != null
          && tokens.key(end).equals(")")
          && tokens.isName(alias)
          && !tokens.key(alias + 1).equals("(")) {
        tokens.addColumnList(alias, field);
      }
    }
  }
}
