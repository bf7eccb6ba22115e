using System.Net;
using System.Text.RegularExpressions;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Web;

public sealed class SettingsManualTests : HostTest
{
    [Fact]
    public async Task Every_section_of_the_settings_page_has_a_row_in_the_manual_that_names_each_of_its_boxes()
    {
        var token = await Library.AddToken(await Host.AddUser("owner", Role.Owner));
        using var client = Host.NewClient($"Authorization: Bearer {token}");
        var page = WebUtility.HtmlDecode(await client.GetStringAsync("settings"));
        var rows = Repo.Read("docs/hosting.md").Split("\n## The Settings page")[1].Split("\n## ")[0].Split('\n');

        var sections = Regex.Matches(page, """<section [^>]*aria-label="([^"]+)"(.*?)</section>""", RegexOptions.Singleline)
            .ToDictionary(section => section.Groups[1].Value, section => Regex
                .Matches(section.Groups[2].Value, """<label class="field"[^>]*><span[^>]*>([^<]+)""").Select(box => box.Groups[1].Value));

        Assert.Contains("Backups to keep", sections["Backups"]);
        Assert.All(sections, section =>
        {
            var row = Assert.Single(rows, row => row.StartsWith($"| [{section.Key}]", StringComparison.Ordinal));
            Assert.All(section.Value, box => Assert.Contains($"**{box}**", row));
        });
    }
}
