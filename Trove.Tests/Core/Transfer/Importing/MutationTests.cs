using System.Text;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>Damages each kind of file in seeded ways. Whatever comes of it is a refusal that writes nothing, or one whole import.</summary>
public class MutationTests : ImportTest
{
    private const int Rounds = 100;

    private static readonly string[] Pieces =
        ["\"", ",", ";", "\n", "\r", "\0", "{", "}", "[", "]", "<", ">", "&", "\\", "\\ud800", "null", "-1", "1e999",
            "99999999999999999999", "''", "[]", "{}", "\"\"", " "];

    [Theory]
    [InlineData(Samples.Csv)]
    [InlineData(Samples.Json)]
    [InlineData(Samples.Bundle)]
    [InlineData(Samples.Tellico)]
    public Task Damaged_text(string sample) => Survive(random => Mutate(Encoding.UTF8.GetBytes(sample), random));

    [Fact]
    public Task A_bundle_with_values_of_the_wrong_kind() => Survive(random =>
    {
        string[] values = ["null", "0", "-1.5", "true", "\"\"", "\" \"", "\"x\"", "[]", "[null]", "[[1]]", "{}", "{\"a\": {}}", "\"unit\"",
            "\"link\"", "\"computed\""];
        var root = JsonNode.Parse(Samples.Bundle);
        static IEnumerable<JsonNode> Within(JsonNode node) => (node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray elements => elements,
            _ => [],
        }).Where(child => child is not null).SelectMany(child => Within(child).Prepend(child));
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var nodes = Within(root).ToList();
            nodes[random.Next(nodes.Count)].ReplaceWith(JsonNode.Parse(values[random.Next(values.Length)]));
        }

        return Encoding.UTF8.GetBytes(root.ToJsonString());
    });

    [Fact]
    public Task A_damaged_zip() => Survive(random => Mutate(Samples.Workbook(), random));

    [Fact]
    public Task A_workbook_with_a_damaged_part() => Survive(random =>
    {
        var parts = Samples.WorkbookParts();
        var chosen = random.Next(2) == 0 ? 4 : random.Next(parts.Length);
        parts[chosen].Content = Mutate(Encoding.UTF8.GetBytes((string)parts[chosen].Content), random);
        return Zip(parts);
    });

    [Fact]
    public Task A_damaged_database()
    {
        var database = File.ReadAllBytes(Path.Join(Samples.OpenTroveFolder(Folder), "organizer.db"));
        return Survive(random =>
        {
            var copy = database.ToArray();
            for (var edits = random.Next(1, 12); edits > 0; edits--)
            {
                copy[random.Next(copy.Length)] = (byte)random.Next(256);
            }

            return copy;
        });
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(1, 20), bytes.Count - at);
            Action[] changes =
            [
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = (byte)random.Next('0', '9' + 1),
                () => bytes.RemoveRange(at, length),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
                () => bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)])),
                () => bytes.RemoveRange(at, random.Next(8) == 0 ? bytes.Count - at : 1),
            ];
            changes[random.Next(changes.Length)]();
        }

        return [.. bytes];
    }

    private async Task Survive(Func<Random, byte[]> damage)
    {
        for (var seed = 0; seed < Rounds; seed++)
        {
            var (bytes, before) = (damage(new Random(seed)), NewestChange);
            try
            {
                var report = await Library.Import(bytes);
                Assert.Equal(report.Imported, report.Schemas.Sum(schema => Library.StoredItems(schema).Count));
                Assert.Equal(before + 1, NewestChange);
            }
            catch (TroveException refusal) when (refusal.Refusal != Refusal.Unavailable)
            {
                Assert.Equal(before, NewestChange);
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed}: {error}");
            }
        }
    }
}
