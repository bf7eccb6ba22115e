using System.Text.Json;
using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Imports a file that brings its own schemas, with its collections, views, pictures and links.</summary>
internal sealed class BundleJob : ImportJob
{
    // No file gives a schema this id, so it can stand for the items whose schema is not in the file.
    private const long Orphans = long.MinValue;

    private readonly Bundle bundle;
    private readonly OrderedDictionary<long, IncomingSchema> incoming = [];
    private readonly BundlePictures pictures;
    private readonly BundleAttachments attachments;
    private readonly BundleLinks links = new();
    private readonly BundleInventory inventory;

    public BundleJob(Source source, Bundle bundle, string fileName, ImportOptions options, Pace pace)
        : base(source, fileName, options, pace)
    {
        (this.bundle, pictures) = (bundle, new BundlePictures(bundle, Notes));
        attachments = new BundleAttachments(bundle, Notes);
        inventory = new BundleInventory(Notes, options.OverwriteEdited);
        if (bundle.Groups.Count != 1 && (bundle.Groups is [] || (options.GroupId ?? options.SchemaId) is not null))
        {
            throw Refuse.Invalid(bundle.Groups is []
                ? "There are no collections in it."
                : $"The file holds {bundle.Groups.Count} collections, so it cannot go into one. Import it without choosing a collection.");
        }

        if (bundle.Groups.Sum(group => 1 + group.Schemas.Count + group.Views.Count) > ImportLimits.Definitions)
        {
            throw Refuse.ManyDefinitions();
        }

        Notes.Add(bundle.Notes);
        foreach (var group in bundle.Groups)
        {
            group.Schemas.ForEach(schema => incoming[schema.Id] = new IncomingSchema(group, schema, Notes));
            if (group.Cover is not null && (options.GroupId ?? options.SchemaId) is null)
            {
                pictures.Want(group.Cover);
            }
        }

        foreach (var item in bundle.Items(pace.Cancel))
        {
            Survey(item);
            inventory.Survey(item);
            pace.ReadRow(source);
        }
    }

    public override IEnumerable<string> StoredFiles => pictures.Hashes.Concat(attachments.Hashes);

    public override void StorePictures(PictureStore store) => pictures.Store(store, Pace);

    public override Task StoreAttachmentsAsync(AttachmentStore store) => attachments.StoreAsync(store, Pace.Cancel);

    protected override ImportReport Write(Destination destination, Outcome outcome)
    {
        RequireAnswers(destination, outcome);
        var (chosenGroup, chosenSchema) = destination.Find(Options);
        var groups = bundle.Groups.ToDictionary(group => group, group => chosenGroup ?? AddGroup(destination, group));
        var placed = new BundlePlacement(destination, incoming.Values, groups, chosenSchema, Notes);
        var readers = incoming.Values.ToDictionary(each => each, each => new BundleItemReader(each, placed[each], Notes));
        var sinks = incoming.Values.ToDictionary(each => each, each =>
            new ItemSink(destination, outcome, placed[each], Key(placed[each]), Options.OverwriteEdited));
        if (Options.Key is [_, ..] key && placed.Schemas.Count > 0 && placed.Schemas.All(schema => Key(schema) is null))
        {
            throw TroveException.About(
                "key", $"No schema in the file has the field {Problem.Quote(key)}. The key may also be name or uuid.");
        }

        foreach (var (place, sent) in links.Any ? links.FindTargets(() => bundle.Items(Pace.Cancel)) : [])
        {
            var (schema, old) = (SchemaOf(sent), links.OldUuidAt(place) ?? Guid.Empty);
            links.Settle(old, sinks[schema].KnownUuid(readers[schema].Read(sent)) ?? destination.FreeUuid(old, placed[schema]));
        }

        foreach (var (place, sent) in bundle.Items(Pace.Cancel).Index())
        {
            Pace.ImportedRow(place);
            var (reader, sink) = (readers[SchemaOf(sent)], sinks[SchemaOf(sent)]);
            var draft = reader.Read(sent);
            var existing = sink.Match(draft);
            var item = reader.Connect(draft.Item, sent, existing, links, pictures, destination);
            item = sent.Attachments is [] ? item : item with { Attachments = attachments.Of(sent, existing) };
            if (sink.Put(draft with { Item = item with { Uuid = links.NewUuidAt(place) ?? Guid.Empty } }) is { } landing)
            {
                inventory.Stored(place, sent, landing);
            }
        }

        destination.Write(change => inventory.Apply(change, outcome, () => bundle.Items(Pace.Cancel)));
        foreach (var target in links.Targets)
        {
            destination.NameLinksTo(target);
        }

        if (links.Dangling(uuid => destination.Db.Items.Find(uuid) is not null) is [_, ..] dangling)
        {
            Notes.Add($"Some links lead to items that are neither in the file nor here. They keep their names: {Words.Quoted(dangling)}.");
        }

        bundle.Groups.ForEach(group => AddViews(destination, group, groups[group]));
        return new ImportReport(Source.Layout)
        {
            Groups = [.. groups.Values],
            Schemas = placed.Schemas,
            SchemasCreated = placed.Created,
            Pictures = pictures.Count,
        };
    }

    private void Survey(BundleItem item)
    {
        var schema = SchemaOf(item);
        foreach (var (key, value, isMisfit) in IncomingSchema.ValuesOf(item))
        {
            var field = schema.Definition.Named(key);
            if (field is null)
            {
                schema.AddLeftover(item.Line, key, value, isMisfit);
            }
            else if (field is LinkField link && !isMisfit)
            {
                links.Want(link, value);
            }
        }

        attachments.Want(item);
        foreach (var picture in item.Pictures.Take(Images.MaxPerItem))
        {
            pictures.Want(picture.File);
        }
    }

    private IncomingSchema SchemaOf(BundleItem item)
    {
        var id = item.SchemaId ?? (bundle.Groups is [{ Schemas: [var only] }] ? only.Id : Orphans);
        if (!incoming.TryGetValue(id, out var schema) && !incoming.TryGetValue(Orphans, out schema))
        {
            incoming[Orphans] = schema = new IncomingSchema(bundle.Groups[0], new BundleSchema(Orphans, "Other items", default), Notes);
            Notes.Add($"Some items belong to a schema that is not in the file, the first on line {item.Line}. "
                + "One was inferred from their values.");
        }

        return schema;
    }

    private ItemKey? Key(Schema schema) => Options.Key?.Trim() switch
    {
        null or "" => null,
        "name" => new ItemKey(ColumnRole.Name),
        "uuid" => new ItemKey(ColumnRole.Uuid),
        var name when schema.Definition.Find(name) is { } field and not ComputedField => new ItemKey(ColumnRole.Field, field),
        "id" => new ItemKey(ColumnRole.Id),
        _ => null,
    };

    private Group AddGroup(Destination destination, BundleGroup sent)
    {
        var name = (bundle.Groups.Count == 1 ? Options.Name?.Trim() : null) ?? Naming.Fit(sent.Name, Title);
        if (sent.Description.Length > Names.MaxDescriptionLength)
        {
            Notes.Add($"The description of {Problem.Quote(name)} was cut to {Names.Count(Names.MaxDescriptionLength, "character")}.");
        }

        var group = destination.AddGroup(new Group
        {
            Name = name,
            Description = sent.Description[..Math.Min(sent.Description.Length, Names.MaxDescriptionLength)],
            Cover = sent.Cover is null ? null : pictures.Find(sent.Cover, sent.Cover),
        });
        if (group.Name != name)
        {
            Notes.Add($"A collection named {Problem.Quote(name)} exists already, so this one is called {Problem.Quote(group.Name)}.");
        }

        return group;
    }

    private void AddViews(Destination destination, BundleGroup sent, Group group)
    {
        var present = destination.Db.Views.Of(group.Id).Where(view => view.TrashedAt is null).Select(view => view.Name).ToHashSet();
        foreach (var (name, definition) in sent.Views.Where(view => !present.Contains(view.Name)))
        {
            if (definition.ValueKind == JsonValueKind.Object && definition.GetRawText().Length <= Views.MaxJsonLength)
            {
                destination.AddView(group, Naming.Fit(name, "View"), definition);
            }
            else
            {
                Notes.Add($"The view {Problem.Quote(name)} was left out, because its definition cannot be read.");
            }
        }
    }
}
