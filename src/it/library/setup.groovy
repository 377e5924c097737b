// The manual's examples check the README's policy.
def policy = 'src/main/java/com/acme/PricedDispatch.java'
new File(basedir, policy).with { parentFile.mkdirs(); text = new File(basedir, "../../../../src/it/quickstart/$policy").text }
true
