using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;

namespace Trove.Web.Components.Schemas;

/// <summary>One sitting in the schema editor: the draft, what it started from, and which field is open.</summary>
public sealed class SchemaWork
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private SchemaDraft basis;

    /// <param name="groupId">The schema's collection.</param>
    /// <param name="saved">The schema as it is stored, or null for a new one.</param>
    /// <param name="start">What the editor shows first.</param>
    public SchemaWork(long groupId, Schema? saved, SchemaDraft start)
    {
        (GroupId, Saved, Version) = (groupId, saved, saved?.Version ?? 0);
        (basis, Draft) = (start.Copy(), start);
        Review();
    }

    public event Action? Changed;

    public long GroupId { get; }

    public Schema? Saved { get; private set; }

    /// <summary>The version that the draft is an edit of. After a reload it may be older than <see cref="Saved"/>.</summary>
    public long Version { get; private set; }

    public SchemaDraft Draft { get; private set; }

    public DraftCheck Check { get; private set; }

    public bool IsDirty { get; private set; }

    /// <summary>The field whose settings show.</summary>
    public string? OpenId { get; private set; }

    /// <summary>The field or section that was just added, whose name takes the focus.</summary>
    public string? FreshId { get; private set; }

    /// <summary>Every change to the draft goes through here.</summary>
    public void Edit(Action<SchemaDraft> edit)
    {
        FreshId = null;
        edit(Draft);
        Review();
    }

    public void Add(Func<SchemaDraft, DraftField> add) => Edit(draft => OpenId = FreshId = add(draft).Id);

    public void Add(Func<SchemaDraft, DraftSection> add) => Edit(draft => FreshId = add(draft).Key);

    public void Open(DraftField? field)
    {
        OpenId = field?.Id;
        Changed?.Invoke();
    }

    public void Discard() => Edit(_ => Draft = basis.Copy());

    /// <summary>Starts again from a schema as it is stored.</summary>
    public void Reset(Schema saved) => Rebase(saved, SchemaDraft.Of(saved.Name, saved.Definition));

    public SchemaMerge MergeWith(Schema latest, IReadOnlySet<string>? takeTheirs = null) =>
        new(basis, Draft, SchemaDraft.Of(latest.Name, latest.Definition), takeTheirs);

    /// <summary>Goes on with a draft that is an edit of <paramref name="latest"/>.</summary>
    public void Rebase(Schema latest, SchemaDraft draft) => Edit(_ =>
        (Saved, Version, basis, Draft) = (latest, latest.Version, SchemaDraft.Of(latest.Name, latest.Definition), draft));

    /// <summary>The draft itself stays, so that the focus and whatever was typed during the save do too.</summary>
    public void MarkSaved(Schema saved, SchemaDraft sent) => Edit(draft =>
    {
        sent.MarkSaved();
        draft.MarkSaved();
        (Saved, Version, basis) = (saved, saved.Version, sent);
    });

    /// <summary>What the browser keeps for a reload, or null if there is nothing to lose.</summary>
    public string? Keep() => IsDirty ? JsonSerializer.Serialize(new Kept(Version, basis, Draft, OpenId)) : null;

    /// <summary>Takes up what <see cref="Keep"/> gave. False if it cannot be read, as when another release wrote it.</summary>
    public bool Restore(string json)
    {
        try
        {
            if (JsonSerializer.Deserialize<Kept>(json, Strict) is not { } kept)
            {
                return false;
            }

            (Version, basis, Draft, OpenId) = IsDirty ? kept with { Draft = LayOver(kept.Draft), OpenId = OpenId ?? kept.OpenId } : kept;
            Edit(draft => draft.SettleNames());
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>The editor is in use before kept work arrives. What was edited meanwhile is newer, so it wins any clash.</summary>
    private SchemaDraft LayOver(SchemaDraft older)
    {
        var clashes = new SchemaMerge(basis, older, Draft).Clashes.Select(clash => clash.Key).ToHashSet();
        return new SchemaMerge(basis, older, Draft, clashes).Result;
    }

    [MemberNotNull(nameof(Check))]
    private void Review()
    {
        Check = new DraftCheck(Draft);
        IsDirty = !Draft.SaysTheSameAs(basis);
        Changed?.Invoke();
    }

    private sealed record Kept(long Version, SchemaDraft Basis, SchemaDraft Draft, string? OpenId);
}
