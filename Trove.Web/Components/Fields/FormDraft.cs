using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Web.Components.Fields;

/// <summary>What has been typed for all the fields of a schema.</summary>
public sealed class FormDraft
{
    private readonly OrderedDictionary<string, FieldDraft> drafts;

    /// <param name="definition">The fields.</param>
    /// <param name="item">What they hold to begin with. Without one, each has its default.</param>
    public FormDraft(SchemaDefinition definition, Item? item = null)
    {
        Definition = definition;
        drafts = new(definition.Fields
            .Select(field => KeyValuePair.Create(field.Id, new FieldDraft(field, item?[field] ?? field.Default))));
    }

    public SchemaDefinition Definition { get; }

    /// <summary>The drafts of the fields that take input, in order.</summary>
    public IEnumerable<FieldDraft> Inputs => drafts.Values.Where(draft => draft.Field is not ComputedField);

    public FieldDraft this[Field field]
    {
        get => drafts[field.Id];
        internal set => drafts[field.Id] = value;
    }

    public FieldDraft? Find(string fieldId) => drafts.GetValueOrDefault(fieldId);

    /// <summary>An item that is stored nowhere, with every value that can be read so far.</summary>
    internal Item Sketch() => new()
    {
        Schema = new Schema { GroupId = 0, Name = "Draft", Definition = Definition },
        Values = Inputs
            .Select(draft => KeyValuePair.Create(draft.Field.Id, draft.Read().Value ?? FieldValue.None))
            .Where(pair => !pair.Value.IsNone)
            .ToDictionary(),
    };
}
