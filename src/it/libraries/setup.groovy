// Makes the classpath longer than the 128 KiB that Linux allows one argument, and four times Windows's whole command.
def folder = new File(basedir, (['a-long-folder-name' * 10] * 4).join('/'))
folder.mkdirs()
def dependencies = (1..200).collect { number ->
    def jar = new File(folder, "${number}.jar")
    new java.util.jar.JarOutputStream(new FileOutputStream(jar), new java.util.jar.Manifest()).close()
    "<dependency><groupId>filler</groupId><artifactId>a$number</artifactId><version>1</version>" +
        "<scope>system</scope><systemPath>$jar</systemPath></dependency>"
}
def pom = new File(basedir, 'pom.xml')
pom.text = pom.text.replace('<!-- more -->', dependencies.join('\n') + '<!-- more -->')
true
