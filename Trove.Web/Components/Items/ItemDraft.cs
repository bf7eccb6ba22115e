using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Web.Components.Fields;

namespace Trove.Web.Components.Items;

/// <summary>All that has been typed for one item, and the item and schema that it was typed against.</summary>
internal sealed class ItemDraft(Schema schema, Item? item)
{
    public Schema Schema => schema;

    /// <summary>Null for an item that is not added yet.</summary>
    public Item? Item => item;

    /// <summary>A new item's is chosen beforehand and kept with the draft, which can then tell that it has been stored.</summary>
    public Guid Uuid { get; private set; } = item?.Uuid ?? Guid.CreateVersion7();

    public FieldDraft Name { get; } = new(ItemParts.Name, ItemParts.NameValue(item?.Name));

    public FieldDraft Tags { get; } = new(ItemParts.Tags, ItemParts.TagsValue(item?.Tags ?? []));

    public FormDraft Form { get; } = new(schema.Definition, item);

    public List<Stray> Strays { get; } = [];

    public bool IsTouched => All.Any(draft => draft.IsTouched);

    /// <summary>How many fields show an error or a clash.</summary>
    public int Marked => All.Count(draft => draft.Error is not null || draft.Clashes);

    private IEnumerable<FieldDraft> All => [Name, Tags, .. Form.Inputs];

    /// <summary>The same typing on a newer item or schema. Fields that were not touched show what is stored now.</summary>
    public ItemDraft On(Schema newSchema, Item? newItem, Func<Field, bool>? carries = null)
    {
        var next = new ItemDraft(newSchema, newItem);
        var typed = All.Where(draft => draft.IsTouched && carries?.Invoke(draft.Field) != false);
        next.Restore(new KeptDraft([.. typed.Select(KeptField.Of)], carries is null ? Strays : [], Uuid));
        return next;
    }

    /// <summary>With <paramref name="yields"/>, a touched field stays as it is, and its kept text becomes a stray.</summary>
    public void Restore(KeptDraft kept, bool yields = false)
    {
        Uuid = item?.Uuid ?? kept.Uuid ?? Uuid;
        Strays.AddRange(kept.Strays.Except(Strays).ToList());
        foreach (var field in kept.Fields)
        {
            var draft = field.Id == Name.Field.Id ? Name : field.Id == Tags.Field.Id ? Tags : Form.Find(field.Id);
            if ((yields && draft is { IsTouched: true } ? field.YieldTo(draft) : field.CarryTo(draft)) is { } stray)
            {
                Strays.Add(stray);
            }

            if (item is null)
            {
                draft?.Outdated = null;
            }
        }

        MergeTags();
    }

    /// <summary>Marks each field that stands in the way of saving, and gives how many do.</summary>
    public int Check()
    {
        foreach (var draft in All)
        {
            var read = draft.Read();
            var isOwed = draft.Field is { Required: true } and not ImageField && (item is null || draft.IsTouched);
            draft.Error = read.Problem ?? (isOwed && read.Value is { IsNone: true } ? "A value is required." : null);
        }

        return Marked;
    }

    /// <summary>Puts a refusal's messages beside their fields. False if that leaves something unsaid.</summary>
    public bool Mark(TroveException refusal)
    {
        var marks = refusal.Errors
            .Select(error => (Draft: All.LastOrDefault(draft => draft.Field.Name == error.Key), error.Value)).ToList();
        marks.ForEach(mark => mark.Draft?.Error = string.Join(' ', mark.Value));
        return marks.Count > 0 && marks.All(mark => mark.Draft is not null);
    }

    /// <summary>What to write. A new item has no pictures yet, so its picture fields wait for a second edit.</summary>
    public ItemEdit ToEdit() => new()
    {
        Uuid = Uuid,
        Name = Name.IsTouched ? Name.Text.Trim() : null,
        Tags = Tags.IsTouched ? ItemParts.TagsOf(Tags.Read().Value) : null,
        Values =
        [
            .. Form.Inputs
                .Where(draft => item is null ? draft.Field is not ImageField : draft.IsTouched)
                .Select(draft => draft.ToInput()),
        ],
        Basis = item,
    };

    /// <summary>Lets the picture fields follow pictures that got their ids or, where the new id is null, were removed.</summary>
    public void Repoint(Func<long, long?> newId)
    {
        FieldValue Map(Field field, FieldValue value)
        {
            var ids = value.Parts.OfType<ImageValue>().Select(image => newId(image.ImageId)).OfType<long>();
            return value is Misfit ? value : field.Check(new ListValue([.. ids.Select(id => new ImageValue(id))])).Value ?? value;
        }

        foreach (var draft in Form.Inputs.Where(draft => draft.Field is ImageField).ToList())
        {
            if (draft.Read().Value is { } chosen && (Map(draft.Field, chosen), Map(draft.Field, draft.Original)) is var (mine, stored)
                && (mine != chosen || stored != draft.Original))
            {
                Form[draft.Field] = new FieldDraft(draft.Field, stored) { Outdated = draft.Outdated };
                Form[draft.Field].Show(mine);
            }
        }
    }

    /// <summary>Tags never clash: what each side added or removed holds.</summary>
    private void MergeTags()
    {
        if (Tags.Outdated is { } outdated)
        {
            var seen = ItemParts.TagsOf(Tags.Field.Fit(outdated, TextStyle.Neutral));
            var mine = ItemParts.TagsOf(Tags.Read().Value);
            Tags.Show(ItemParts.TagsValue([.. ItemParts.TagsOf(Tags.Original).Except(seen.Except(mine)).Union(mine.Except(seen))]));
            Tags.Outdated = null;
        }
    }
}

/// <summary>A draft as the browser keeps it: the fields that were touched, and the text that has lost its field.</summary>
internal sealed record KeptDraft(IReadOnlyList<KeptField> Fields, IReadOnlyList<Stray> Strays, Guid? Uuid = null)
{
    private static readonly JsonSerializerOptions Strict =
        new(JsonSerializerOptions.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>Null if there is none, or if it is not in this release's shape.</summary>
    public static KeptDraft? Read(string? json)
    {
        try
        {
            return json is null ? null : JsonSerializer.Deserialize<KeptDraft>(json, Strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
