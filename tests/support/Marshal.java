import java.io.File;
import java.lang.reflect.Field;
import java.util.List;
import javax.xml.bind.*;
import javax.xml.bind.annotation.XmlElementRef;
import javax.xml.namespace.QName;

/** Reads a file into JAXB's objects and writes them again: PACKAGES FILE (own-names|heads). */
public class Marshal {
    public static void main(String[] arguments) throws Exception {
        JAXBContext context = JAXBContext.newInstance(arguments[0]);
        Unmarshaller reader = context.createUnmarshaller();
        if (arguments[2].equals("heads")) {
            reader.setListener(new Unmarshaller.Listener() {
                public void afterUnmarshal(Object target, Object parent) {
                    try {
                        useHeads(target);
                    } catch (ReflectiveOperationException error) {
                        throw new RuntimeException(error);
                    }
                }
            });
        }
        Marshaller writer = context.createMarshaller();
        writer.setProperty(Marshaller.JAXB_FORMATTED_OUTPUT, true);
        writer.marshal(reader.unmarshal(new File(arguments[1])), System.out);
    }

    /** As a program does that calls createEntity(wall), and not createIfcWall(wall). */
    @SuppressWarnings("unchecked")
    static void useHeads(Object target) throws ReflectiveOperationException {
        for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                XmlElementRef head = field.getAnnotation(XmlElementRef.class);
                if (head == null) continue;
                field.setAccessible(true);
                if (field.get(target) instanceof List) {
                    ((List<JAXBElement<?>>) field.get(target)).replaceAll(item -> named(head, item));
                } else if (field.get(target) != null) {
                    field.set(target, named(head, (JAXBElement<?>) field.get(target)));
                }
            }
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static JAXBElement<?> named(XmlElementRef head, JAXBElement<?> item) {
        for (Class<?> type = item.getDeclaredType(); type != null; type = type.getSuperclass()) {
            if (type.getSimpleName().equalsIgnoreCase(head.name())) {
                return new JAXBElement(new QName(head.namespace(), head.name()), type, item.getValue());
            }
        }
        return item;
    }
}
