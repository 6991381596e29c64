/** Shows any stored data as a tree, finds places in it and writes it as JSON or CSV. */
package ptypes.cli.export;
