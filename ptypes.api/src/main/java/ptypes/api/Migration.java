package ptypes.api;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes a store's types and data in one transaction, where opening it with changed interfaces is
 * not enough. Data is seen as {@link DynamicStructure} describes.
 *
 * <p>Each change of the schema ends the objects obtained before it; start again from {@link
 * #root()}. A change that cannot be made throws {@link SchemaException}. A migration that goes
 * through objects ends by collecting those that the root does not reach, so a {@link Ref} never
 * leads to one that it passed over.
 *
 * @see Storage.Builder#migration
 * @see Storage#migrate
 */
public interface Migration {
  /** Returns the types as they stand after the changes so far. */
  Schema schema();

  /** Returns the root object. */
  DynamicStructure root();

  /** Creates a structure, as {@link WriteTransaction#create(String)} does. */
  DynamicStructure create(String typeName);

  /** Creates an empty container, as {@link WriteTransaction#createContainer} does. */
  Object createContainer(Type type);

  /** Visits each reachable object of a structure type and of its subtypes, once. */
  void forEach(String typeName, Consumer<? super DynamicStructure> action);

  /** Adds what {@code schema} has and the store lacks, as opening the store with it would. */
  void extend(Schema schema);

  /** Adds a structure, record, enum or named container, which may refer to the store's types. */
  void define(Definition definition);

  /**
   * Adds one of the types that the storage is opened with, and the types that it needs, so that a
   * later step can give it to a field. Their {@link RenamedFrom} takes effect first.
   */
  void addType(Class<?> type);

  /**
   * Gives a record the components that its class has, wherever the store holds one. A new component
   * is zero, an empty collection or null. Their {@link RenamedFrom} takes effect first. The
   * migration fails at its end if the record's constructor refuses or alters a stored value.
   *
   * @param type one of the types that the storage is opened with
   * @throws SchemaException if the class lacks a component, whose values would be lost
   */
  void changeRecord(Class<? extends Record> type);

  /**
   * Does what {@link #changeRecord(Class)} does, but sets components to what a function returns,
   * and drops those that the class lacks. If a value cannot be converted, or two keys become one,
   * the whole migration is rolled back at once.
   *
   * @param changes takes a record's old components by name, and returns any of the new ones. Those
   *     may be of the program's own classes. Its argument's {@code get} throws for a name that the
   *     record lacks.
   */
  void changeRecord(
      Class<? extends Record> type,
      Function<Map<String, @Nullable Object>, Map<String, ?>> changes);

  /** Does what {@link #changeRecord(Class, Function)} does, for a program without classes. */
  void changeRecord(
      Definition.OfRecord record, Function<Map<String, @Nullable Object>, Map<String, ?>> changes);

  /** Adds a field to a structure and its subtypes. Existing objects read its default. */
  void addField(String typeName, Field field);

  /** Renames a field of a structure, a component of a record or a constant of an enum. */
  void renameField(String typeName, String from, String to);

  /**
   * Gives a field another type, and passes its value in every object through {@code conversion}. To
   * convert a collection, return a plain Java collection of the new elements. A collection that
   * several objects share is converted once, and stays shared. If a value cannot be converted, the
   * whole migration is rolled back at once.
   */
  void convertField(
      String typeName, String field, Type type, UnaryOperator<@Nullable Object> conversion);

  /**
   * Turns a field that is a list or a set of structures into a {@code Table} of them, in their
   * order. A dict of structures will do too, if each of its keys is also in a field of its value.
   * If the rows do not suit a unique index, the whole migration is rolled back at once.
   */
  void convertToTable(String typeName, String field);

  /**
   * Adds an index and builds it in every table, or makes one of the same fields as strict. If rows
   * hold duplicates that it forbids, the exception lists some and the migration cannot commit.
   */
  void addIndex(Index index);

  /** Removes the index of exactly these fields. A program that still declares it adds it again. */
  void dropIndex(String typeName, String... fields);

  /**
   * Removes a field, with its data and the indexes that it is in, from the structure that declares
   * it and from its subtypes.
   */
  void dropField(String typeName, String field);

  /** Renames a structure, record, enum or named container. */
  void renameType(String from, String to);

  /** Removes a type that no other type mentions and no reachable object has. */
  void dropType(String typeName);
}
