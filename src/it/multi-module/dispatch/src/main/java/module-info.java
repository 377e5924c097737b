module com.acme.dispatch {
    requires com.acme.rules;
}
