import org.stmatch.maven.it.Project

def build = new Project(basedir, localRepositoryPath).invoked()
def classes = new File(basedir, 'src/test/java/com/acme').list().findAll { it.endsWith('Test.java') }
assert classes.size() == 10
classes.each { assert build.log() =~ /Tests run: [1-9]\d*, Failures: 0, Errors: 0.* in com.acme.${it - '.java'}/ }
true
