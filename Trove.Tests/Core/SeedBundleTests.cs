using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core;

/// <summary>Holds the files under seed/ to what the importer expects, so that an edit to one cannot spoil a first start.</summary>
public class SeedBundleTests
{
    private static readonly string Seed = Path.Combine(Repo.Root, "seed");
    private static readonly string[] Names = [.. Directory.GetDirectories(Seed).Select(Path.GetFileName)];

    public static TheoryData<string> Bundles => [.. Names];

    [Fact]
    public void Together_the_examples_use_every_field_type()
    {
        var used = Names.SelectMany(name => Load(name)["schemas"].AsArray()).SelectMany(FieldsOf).Select(field => field.Type.Name);

        Assert.Superset(OpenTroveTypes.Names, used.ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Bundles))]
    public void Every_value_fits_its_field_and_every_link_and_image_is_there(string name)
    {
        var bundle = Load(name);
        var schemas = bundle["schemas"].AsArray().ToDictionary(schema => (int)schema["id"], FieldsOf);
        var items = bundle["items"].AsArray().ToDictionary(item => (Guid)item["uuid"]);
        foreach (var item in items.Values)
        {
            foreach (var (key, json) in item["data"].AsObject())
            {
                var field = Assert.Single(schemas[(int)item["schema_id"]], field => field.Name == key);
                var read = field.Read(JsonSerializer.SerializeToElement(json));
                Assert.True(read.Ok, $"{item["name"]}, {key}: {read.Problem}");
                if (field is LinkField link)
                {
                    Assert.All(json.AsArray(), target => Assert.Equal(link.TargetSchemaId, (long)items[(Guid)target["uuid"]]["schema_id"]));
                }
                else if (field is ImageField)
                {
                    Assert.Contains((int)json, item["images"].AsArray().Select(image => (int)image["id"]));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Bundles))]
    public void A_bundle_names_exactly_the_pictures_beside_it(string name)
    {
        var bundle = Load(name);
        var named = bundle["items"].AsArray().SelectMany(item => item["images"]?.AsArray() ?? []).Select(image => (string)image["file"]);
        var files = Directory.GetFiles(Path.Combine(Seed, name, "images"));

        Assert.Equal(
            named.Append((string)bundle["group"]["cover"]).Distinct().Order(), files.Select(f => $"images/{Path.GetFileName(f)}").Order());
        Assert.All(files, file => Assert.Null(PictureReader.Render(File.ReadAllBytes(file), 16).Problem));
    }

    [Fact]
    public async Task The_workshop_arrives_with_its_places_stock_loans_names_and_datasheets()
    {
        using var test = new TestLibrary();
        using var file = ImportFile.At(Path.Combine(Seed, "workshop"));
        var library = test.Library;
        Assert.Empty((await library.Imports.RunAsync(Actor.Local, file, new ImportOptions())).Warnings);
        Assert.Equal("Red LED, 5 mm,WT555 timer", library.Found("is:low"));
        Assert.Equal("Blinking badge,Multimeter", library.Found("is:lent"));
        Assert.Equal("Heron 8-core processor", library.Found("in:Rack kind:Processor"));
        Assert.Equal("WT555 timer", library.Found("monostable"));
        Assert.Equal("10 kΩ axial resistor", library.Found("derating resistance>5k"));
        await library.RequireSound();
    }

    private static JsonNode Load(string name) => JsonNode.Parse(File.ReadAllText(Path.Combine(Seed, name, "bundle.json")));

    private static IReadOnlyList<Field> FieldsOf(JsonNode schema) => SchemaDefinition.Read(schema["definition"].ToJsonString()).Fields;
}
