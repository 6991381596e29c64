package ptypes.api.engine;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Edits;
import ptypes.api.catalog.Evolution;
import ptypes.api.heap.Space;
import ptypes.api.trace.Census;
import ptypes.api.trace.Collector;

/** A write transaction in which the catalog changes too. */
final class Migrator implements Migration, AutoCloseable {
  private final Program program;
  private Transaction.Writing<DynamicStructure> transaction;
  private final Sharing sharing = new Sharing();
  private boolean visiting;

  /** Whether a step has gone through the reachable objects, and so passed over the others. */
  private boolean visited;

  private Migrator(Program program, Space space) {
    this.program = program;
    this.transaction =
        new Transaction.Writing<>(space, program.bindDynamically(CatalogSlot.read(space)));
  }

  /** Takes over a write transaction that has changed nothing, and ends it on failure. */
  static Migrator begin(Space space, Program program) {
    try {
      return new Migrator(program, space);
    } catch (RuntimeException | Error e) {
      space.close();
      throw e;
    }
  }

  private Catalog catalog() {
    transaction.space().checkWritable();
    return transaction.bindings().catalog();
  }

  private void change(Catalog changed) {
    install(complete(changed));
  }

  /** Refuses a catalog that cannot be installed, before anything has changed. */
  private Catalog complete(Catalog changed) {
    if (visiting) {
      throw new IllegalStateException("The schema cannot change inside forEach or a conversion");
    }
    return program.complete(changed, catalog());
  }

  /** Objects of the old catalog would write to the wrong places, so they end with it. */
  private void install(Catalog next) {
    install(next, false);
  }

  private void install(Catalog next, boolean cutsTablesLoose) {
    Bindings before = transaction.bindings();
    transaction.space().beginChange();
    Space space = transaction.space().renew("has changed its schema");
    transaction = new Transaction.Writing<>(space, program.bindDynamically(next));
    CatalogSlot.write(space, next);
    if (cutsTablesLoose) {
      Census.releaseRowsOfLostTables(space, transaction.bindings());
      visited = true;
    }
    visited |= Tables.reindex(space, before, transaction.bindings());
    space.endChange();
  }

  @Override
  public Schema schema() {
    return transaction.schema();
  }

  @Override
  public DynamicStructure root() {
    return transaction.root();
  }

  @Override
  public DynamicStructure create(String typeName) {
    return transaction.create(typeName);
  }

  @Override
  public Object createContainer(Type type) {
    return transaction.createContainer(type);
  }

  @Override
  public void forEach(String typeName, Consumer<? super DynamicStructure> action) {
    Definitions schema = catalog().schema();
    if (!schema.isStructure(typeName)) {
      throw new SchemaException("The store has no structure named " + typeName);
    }
    visit(type -> schema.isSubtype(type.name(), typeName), action);
  }

  private void visit(Predicate<Type> wanted, Consumer<? super DynamicStructure> action) {
    Space space = transaction.space();
    boolean outer = visiting;
    visiting = true;
    visited = true;
    try {
      Census.forEach(
          space,
          transaction.bindings(),
          wanted,
          address ->
              action.accept((DynamicStructure) transaction.bindings().objectAt(space, address)));
    } finally {
      visiting = outer;
    }
  }

  @Override
  public void extend(Schema schema) {
    change(Evolution.merge(catalog(), Definitions.of(schema), List.of()).orElse(catalog()));
  }

  @Override
  public void define(Definition definition) {
    change(Edits.define(catalog(), definition));
  }

  @Override
  public void addField(String typeName, Field field) {
    change(Edits.addField(catalog(), typeName, field));
  }

  @Override
  public void renameField(String typeName, String from, String to) {
    change(Edits.renameMember(catalog(), typeName, from, to));
  }

  @Override
  public void convertField(
      String typeName, String field, Type type, UnaryOperator<@Nullable Object> conversion) {
    Objects.requireNonNull(conversion, "conversion");
    String aside = field + " (before its conversion)";
    List<Index> indexes = Edits.indexesOn(catalog().schema(), typeName, field);
    Catalog bare = Edits.dropIndexes(catalog(), indexes);
    Catalog both = complete(Edits.replaceField(bare, typeName, new Field(field, type), aside));
    Catalog _ = complete(Edits.addIndexes(both, indexes));
    transaction.space().beginChange();
    install(both);
    Set<String> family = Edits.family(catalog().schema(), typeName, field);
    try {
      visit(
          found -> family.contains(found.name()),
          sharing.converter(transaction, typeName, aside, field, conversion));
    } catch (RuntimeException | Error e) {
      // Some objects are converted and some are not, which must never be committed.
      transaction.close();
      throw e;
    }
    dropField(typeName, aside);
    change(Edits.addIndexes(catalog(), indexes));
    transaction.space().endChange();
  }

  @Override
  public void convertToTable(String typeName, String field) {
    Type table = Tables.typeFor(catalog().schema(), typeName, field);
    convertField(typeName, field, table, old -> Tables.rowsIn(old, typeName + "." + field));
  }

  @Override
  public void addIndex(Index index) {
    change(Edits.addIndexes(catalog(), List.of(index)));
  }

  @Override
  public void dropIndex(String typeName, String... fields) {
    change(Edits.dropIndex(catalog(), typeName, List.of(fields)));
  }

  @Override
  public void dropField(String typeName, String field) {
    Catalog without = complete(Edits.dropField(catalog(), typeName, field));
    transaction.space().putLong(Anchor.DROPPED_REFERENCE, 1);
    install(without, Tables.canLieIn(transaction.bindings(), typeName, field));
  }

  @Override
  public void renameType(String from, String to) {
    change(Edits.renameType(catalog(), from, to));
  }

  @Override
  public void dropType(String typeName) {
    Catalog without = complete(Edits.dropType(catalog(), typeName));
    if (catalog().schema().isStructure(typeName)) {
      forEach(
          typeName,
          object -> {
            throw new SchemaException("Cannot drop " + typeName + ": the root reaches " + object);
          });
    }
    transaction.space().beginChange();
    install(without, !without.fitsFormat1());
    collect();
    transaction.space().endChange();
  }

  /** Or a Ref could find an unreachable object, which no step has seen, and link it again. */
  private void collect() {
    Collector.collect(transaction.space(), transaction.bindings());
    sharing.forget();
    visited = false;
  }

  void record(String migration) {
    change(catalog().withMigration(migration));
  }

  /** Takes in the program's types, and commits. */
  void commit() {
    program.evolve(catalog()).ifPresent(this::change);
    if (visited) {
      collect();
    }
    transaction.commit();
  }

  @Override
  public void close() {
    transaction.close();
  }
}
