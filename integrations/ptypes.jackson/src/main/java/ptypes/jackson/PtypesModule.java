package ptypes.jackson;

import java.util.Objects;
import ptypes.api.WriteTransaction;
import ptypes.jackson.internal.AccessorNames;
import ptypes.jackson.internal.Readers;
import ptypes.jackson.internal.Writers;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.cfg.MapperBuilder;

/**
 * Has Jackson write structures, typed or dynamic, and read JSON into them. It is a service, which
 * {@code findAndAddModules()} finds.
 *
 * {@snippet :
 * JsonMapper mapper = JsonMapper.builder().findAndAddModules().build();
 * String json = storage.read(tx -> mapper.writeValueAsString(tx.root().customers()));
 * storage.write(tx -> mapper.readerForUpdating(tx.root().settings()).readValue(changes));
 * }
 *
 * <p>A typed structure is a bean with a property for each field, and Jackson's annotations work on
 * its interface. Reading calls the setters, and empties and fills each collection that the JSON
 * names. An id is passed over, and a new value for any other field without a setter is an error.
 * Times keep their offsets and zones. Reading that fails leaves the fields that it has set so far,
 * so let the exception end the transaction.
 */
public final class PtypesModule extends JacksonModule {
  /** Creates the module, for {@code addModule}. */
  public PtypesModule() {}

  /**
   * Returns a reader that creates its structures in a transaction. One that updates a structure
   * needs no such help.
   *
   * {@snippet :
   * Customer customer = PtypesModule.within(tx, mapper.readerFor(Customer.class)).readValue(json);
   * }
   */
  public static ObjectReader within(WriteTransaction<?> transaction, ObjectReader reader) {
    return reader.withAttribute(
        WriteTransaction.class, Objects.requireNonNull(transaction, "transaction"));
  }

  @Override
  public String getModuleName() {
    return "ptypes";
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    // Only this hook is told whose accessor it names, which may be inherited from any interface.
    MapperBuilder<?, ?> builder = (MapperBuilder<?, ?>) context.getOwner();
    builder.accessorNaming(new AccessorNames(builder.baseSettings().getAccessorNaming()));
    context.addSerializers(new Writers());
    context.addSerializerModifier(new Writers.Modifier());
    context.addDeserializers(new Readers());
    context.addValueInstantiators(new Readers());
    context.addDeserializerModifier(new Readers.Modifier());
  }
}
