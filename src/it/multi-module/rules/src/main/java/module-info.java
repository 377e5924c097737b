module com.acme.rules {
    requires transitive org.stmatch.oracle;

    exports com.acme.rules;
}
