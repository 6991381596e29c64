package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TemplateTest {
  @Test
  void substitutes() {
    Template template = Template.of("$who owes $$${sum}0, $whoé");
    assertThat(template.substitute(Map.of("who", "Ann", "sum", 5))).isEqualTo("Ann owes $50, Anné");
    assertThat(template.identifiers()).containsExactly("who", "sum");
    assertThat(template.isValid()).isTrue();
    assertThat(template.template()).isEqualTo("$who owes $$${sum}0, $whoé");
    assertThat(Template.of("$a").substitute(Collections.singletonMap("a", null))).isEqualTo("None");
  }

  @Test
  void neverExpandsAValue() {
    assertThat(Template.of("$a$b").substitute(Map.of("a", "$b $$ \\1 $", "b", "a")))
        .isEqualTo("$b $$ \\1 $a");
  }

  @Test
  void safeSubstituteLeavesWhatItCannotReplace() {
    Template template = Template.of("$a ${b} $1 $$ ${a $");
    assertThat(template.safeSubstitute(Map.of("a", 1))).isEqualTo("1 ${b} $1 $ ${a $");
    assertThat(template.isValid()).isFalse();
  }

  @Test
  void errorsGiveLineAndColumn() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Template.of("one\r\n😀 $1").substitute(Map.of()))
        .withMessage("Invalid placeholder in string: line 2, col 3");
    assertThatThrownBy(() -> Template.of("one\n\n${name}").substitute(Map.of()))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessage("No value for 'name': line 3, col 1");
  }

  @Test
  void takesACustomSyntax() {
    Map<String, Integer> values = Map.of("a", 1, "a.B", 2, "a b", 3);
    assertThat(Template.of("*a ** *{a} $a", "*").substitute(values)).isEqualTo("1 * 1 $a");
    Template.Builder dotted = Template.builder().idPattern("[a-z.]+");
    assertThat(dotted.build("$a.B ${a.B}").substitute(values)).isEqualTo("2 2");
    assertThat(dotted.braceIdPattern("[^}]+").build("${a b}").substitute(values)).isEqualTo("3");
    Pattern angles = Pattern.compile("<(?<named>\\w+)>|(?<bogus><)");
    assertThat(Template.of("<a>$a", angles).substitute(values)).isEqualTo("1$a");
    assertThat(Template.of("<a", angles).isValid()).isFalse();
  }

  @Test
  void refusesAnUnusableSyntax() {
    assertThatIllegalArgumentException().isThrownBy(() -> Template.of("", ""));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Template.of("", Pattern.compile("@(\\w+)")))
        .withMessageContaining("(?<named>...)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Template.of("@", Pattern.compile("@(?<named>\\w+)?")))
        .withMessageContaining("matched '@'");
  }
}
