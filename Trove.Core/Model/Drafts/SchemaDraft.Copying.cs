using Trove.Core.Formulas;

namespace Trove.Core.Model.Drafts;

// Taking fields from other schemas.
public sealed partial class SchemaDraft
{
    /// <summary>
    /// Adds a copy of another schema's section, with any fields that its formulas need and the draft lacks.
    /// A field whose name is taken gets a number, and the formulas follow.
    /// </summary>
    public DraftSection Borrow(SchemaDefinition from, string sectionName)
    {
        var source = Of("", from);
        var fields = WithOperands(source.Outline.First(section => section.Name == sectionName).Members, source, from);
        var taken = Fields.Select(field => field.Name).ToList();
        var names = new Dictionary<string, string>();
        foreach (var field in fields)
        {
            var others = fields.Where(other => other != field).Select(other => other.Name);
            names[field.Id] = FreeName(field.Name, [.. taken, .. names.Values, .. others]);
        }

        source.Rename(names);
        var section = AddSection(sectionName);
        section.Members.AddRange([.. fields.Select(field => Adopt(field.Name, field.Settings))]);
        return section;
    }

    /// <summary>Takes on a pasted definition, or refuses it whole. Fields are matched by id, then by name.</summary>
    public void Paste(string json)
    {
        var other = Of(Name, SchemaDefinition.Read(json, SchemaDefinition.Load(ToJson().GetRawText())));
        if (other.Outline.Count == 0)
        {
            // Any other object is a valid definition too, of no fields at all.
            throw TroveException.About("sections", """This has no sections. A definition looks like {"sections": {"Details": {}}}.""");
        }

        Fields.Where(field => other.Find(field.Id) is null).ToList().ForEach(Remove);
        Bin.RemoveAll(removed => other.Find(removed.Field.Id) is not null);
        foreach (var field in other.Fields)
        {
            var options = field.Build().Options;
            foreach (var (stored, current) in Find(field.Id)?.OptionNames.Where(option => options.Contains(option.Value)) ?? [])
            {
                field.OptionNames[stored] = current;
            }
        }

        (Outline, Settings) = (other.Outline, other.Settings);
    }

    private List<DraftField> WithOperands(List<DraftField> section, SchemaDraft source, SchemaDefinition definition)
    {
        var fields = section.ToList();
        for (var next = 0; next < fields.Count; next++)
        {
            var names = Formula.Parse(fields[next].Text("formula") ?? "").Value?.Names ?? [];
            foreach (var name in names.Append(fields[next].Text("unit_from") ?? ""))
            {
                if (FieldReference.Resolve(definition.Fields, name) is { } used && source.Find(used.Field.Id) is { } field
                    && !fields.Contains(field) && Fields.All(own => own.Name != field.Name))
                {
                    fields.Add(field);
                }
            }
        }

        return fields;
    }
}
