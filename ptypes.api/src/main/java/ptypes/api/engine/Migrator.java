package ptypes.api.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Definition.OfRecord;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Adoption;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Edits;
import ptypes.api.catalog.Evolution;
import ptypes.api.catalog.RecordChange;
import ptypes.api.heap.Space;
import ptypes.api.scan.JavaTypes;
import ptypes.api.scan.Untyped;
import ptypes.api.trace.Census;
import ptypes.api.trace.Collector;

/** A write transaction in which the catalog changes too. */
final class Migrator implements Migration, AutoCloseable {
  private final Program program;
  private Transaction.Writing<DynamicStructure> transaction;
  private final Sharing sharing = new Sharing();
  private boolean visiting;

  /** The records that have been changed to suit their classes. */
  private final Set<Type> changedRecords = new HashSet<>();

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
  public void addType(Class<?> type) {
    Definition _ = adopt(type);
  }

  /** Returns the program's definition of a type, which the catalog then has in some form. */
  private Definition adopt(Class<?> type) {
    JavaTypes java = program.typesOr(catalog());
    String name = new Untyped(java).nameOf(type);
    change(Adoption.adopt(catalog(), name, java.schema(), java.renames()));
    return java.schema().definition(name).orElseThrow();
  }

  @Override
  public void changeRecord(Class<? extends Record> type) {
    OfRecord wanted = (OfRecord) adopt(type);
    List<Field> present = schema().fields(wanted.name());
    RecordChange.requireNoLoss(present, wanted);
    if (!present.containsAll(wanted.components())) {
      changeRecord(type, _ -> Map.of());
    }
  }

  @Override
  public void changeRecord(
      Class<? extends Record> type,
      Function<Map<String, @Nullable Object>, Map<String, ?>> changes) {
    Objects.requireNonNull(changes, "changes");
    OfRecord declared = (OfRecord) adopt(type);
    OfRecord wanted = RecordChange.inStoredOrder(schema().fields(declared.name()), declared);
    Untyped untyped = new Untyped(program.typesOr(catalog()));
    changeRecord(wanted, old -> untyped.components(changes.apply(old), wanted.name()));
    changedRecords.add(Type.of(wanted.name()));
  }

  @Override
  public void changeRecord(
      OfRecord record, Function<Map<String, @Nullable Object>, Map<String, ?>> changes) {
    Objects.requireNonNull(changes, "changes");
    RecordChange change = new RecordChange(catalog(), record);
    Catalog both = complete(change.withBoth());
    Catalog after = complete(change.withNew(both));
    Catalog _ = complete(Edits.addIndexes(after, change.indexes()));
    transaction.space().beginChange();
    install(both);
    try {
      RecordConverter converter = new RecordConverter(change, transaction, changes);
      // A sorted list takes its keys from the fields of its elements, so those come first.
      carryOver(converter, false);
      carryOver(converter, true);
    } catch (RuntimeException | Error e) {
      transaction.close();
      throw e;
    }
    install(after, !after.fitsFormat1());
    change(Edits.addIndexes(after, change.indexes()));
    collect();
    transaction.space().endChange();
  }

  private void carryOver(RecordConverter converter, boolean containers) {
    Map<String, List<Field>> due = converter.fieldsDue(containers);
    if (!due.isEmpty()) {
      visit(
          type -> due.containsKey(type.name()),
          object -> {
            for (Field field : due.getOrDefault(object.typeName(), List.of())) {
              converter.carryOver(object, field);
            }
          });
    }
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
    if (!changedRecords.isEmpty()) {
      new ConstructorTrial(transaction.space(), program.bindUncommitted(catalog()))
          .run(changedRecords);
    }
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
