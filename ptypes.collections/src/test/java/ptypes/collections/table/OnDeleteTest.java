package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Dict;
import ptypes.collections.ReferencedRowException;
import ptypes.collections.Table;
import ptypes.collections.support.TestStore;

/** Removing a row does what the fields that refer to it declare. */
class OnDeleteTest {
  interface Person extends Structure {
    @Indexed(onDelete = OnDelete.CASCADE)
    Person boss();

    void boss(Person boss);
  }

  @Indexed({"editor", "words"})
  interface Post extends Structure {
    @Indexed(onDelete = OnDelete.CASCADE)
    Person author();

    void author(Person author);

    @Indexed(onDelete = OnDelete.SET_NULL)
    Person editor();

    void editor(Person editor);

    int words();
  }

  interface Vote extends Structure {
    @Indexed
    Post post();

    void post(Post post);

    @Unique(onDelete = OnDelete.CASCADE)
    Person voter();

    void voter(Person voter);
  }

  interface Forum extends Structure {
    Table<Person> people();

    Table<Post> posts();

    Dict<String, Table<Vote>> polls();
  }

  @RegisterExtension final TestStore<Forum> store = new TestStore<>(Forum.class);

  private static Person hire(Forum forum, Person boss) {
    return forum.people().create(person -> person.boss(boss));
  }

  private static Post post(Forum forum, Person author, Person editor) {
    return forum
        .posts()
        .create(
            post -> {
              post.author(author);
              post.editor(editor);
            });
  }

  private static void vote(Forum forum, String poll, Post post, Person voter) {
    forum
        .polls()
        .getOrCreate(poll)
        .create(
            vote -> {
              vote.post(post);
              vote.voter(voter);
            });
  }

  @Test
  void aCascadeGoesThroughTablesAndCyclesAndOthersAreSetToNull() {
    store.write(
        forum -> {
          Person top = hire(forum, null);
          Person bottom = top;
          for (int i = 0; i < 10_000; i++) {
            bottom = hire(forum, bottom);
          }
          top.boss(bottom);
          Person other = hire(forum, null);
          post(forum, bottom, other);
          Post edited = post(forum, other, bottom);

          assertThat(forum.people().remove(top)).isTrue();

          assertThat(forum.people().toList()).containsExactly(other);
          assertThat(forum.posts().where(Post::editor).isNull().toList()).containsExactly(edited);
          assertThat(forum.posts().size()).isEqualTo(1);
        });
  }

  @Test
  void aRefusalAnywhereInACascadeChangesNothingInAnyWayOfRemoving() {
    store.write(
        forum -> {
          Person free = hire(forum, null);
          Person author = hire(forum, null);
          Post post = post(forum, author, free);
          vote(forum, "best", post, null);
          Table<Person> people = forum.people();
          List<Runnable> removals =
              List.of(
                  people::clear,
                  people::delete,
                  () -> people.remove(author),
                  () -> people.removeAll(List.of(free, author)),
                  () -> people.retainAll(List.of()),
                  () -> people.removeIf(_ -> true),
                  () -> {
                    Iterator<Person> second = people.skip(1).iterator();
                    second.next();
                    second.remove();
                  });
          for (Runnable removal : removals) {
            assertThatThrownBy(removal::run)
                .isInstanceOf(ReferencedRowException.class)
                .hasMessageMatching(
                    "Post#\\d+ cannot be removed from Forum.posts, since it is the post of Vote#\\d+ in Table<Vote>.*");
          }
          assertThat(people.toList()).containsExactly(free, author);
          assertThat(post.editor()).isEqualTo(free);
        });
  }

  @Test
  void aRowThatGoesTooDoesNotRefuse() {
    store.write(
        forum -> {
          Person author = hire(forum, null);
          vote(forum, "best", post(forum, author, null), author);
          forum.people().clear();
          assertThat(forum.polls().get("best").size()).isZero();
        });
  }

  @Test
  void aRowMayBeReferredToBeforeItIsInATable() {
    store
        .storage()
        .write(
            tx -> {
              Post draft = tx.create(Post.class);
              vote(tx.root(), "best", draft, null);
              tx.root().posts().add(draft);
              assertThatThrownBy(tx.root().posts()::clear)
                  .isInstanceOf(ReferencedRowException.class);
            });
  }

  @Test
  void aTableThatTheRootNoLongerReachesHasNoSay() {
    store.write(forum -> vote(forum, "old", post(forum, null, null), null));
    store.write(forum -> forum.polls().remove("old"));
    store.write(forum -> assertThat(forum.posts().delete()).isEqualTo(1));
  }
}
