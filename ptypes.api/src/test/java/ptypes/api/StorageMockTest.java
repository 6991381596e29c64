package ptypes.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Programs' tests match these calls with a bare {@code any()}. An overload would capture that, or
 * keep it from compiling.
 */
@SuppressWarnings("DirectInvocationOnMock") // The calls stand for those of the program under test.
class StorageMockTest {
  private final Storage<DynamicStructure> storage = mock();

  @Test
  void stubsAnswerCallsWithLambdas() {
    when(storage.read(any())).thenReturn("read");
    when(storage.writeAndGet(any())).thenReturn("written");

    String read = storage.read(tx -> tx.root().typeName());
    String written = storage.writeAndGet(tx -> tx.root().typeName());

    assertThat(read).isEqualTo("read");
    assertThat(written).isEqualTo("written");
  }

  @Test
  void verificationsSeeTheCalls() {
    Migration migration = mock();

    storage.write(tx -> tx.root().set("visits", 1));
    storage.migrate(m -> m.dropType("Visit"));
    migration.define(new Definition.OfEnum("Side", List.of("LEFT")));

    verify(storage).write(any());
    verify(storage).migrate(any());
    verify(migration).define(any());
  }
}
