import { Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CubeList } from "./cube_list.ts";
import { lower, Space } from "./space.ts";

describe("CubeList", () => {
  it("finds by its index what a scan finds, while cubes change, come and go", () => {
    const random = new Random(1), space = new Space(20, 40, [3]), list = new CubeList(space);
    const draw = () => {
      const cube = space.outputCube(Array.from({ length: 6 }, () => random.below(40)));
      for (let input = 0; input < 20; input++) {
        if (random.below(3) === 0) lower(cube, 2 * input + random.below(2));
      }
      lower(cube, space.valuePart(0, random.below(3)));
      return cube;
    };
    for (let k = 0; k < 100; k++) list.push(draw());
    for (let step = 0; step < 2000; step++) {
      const change = random.below(60), cube = draw();
      if (change === 0) list.push(draw());
      else if (change === 1) list.length--;
      else if (change < 10) list.erase(random.below(list.length));
      else list.write(random.below(list.length), draw());
      assertEquals(list.meeting(cube), list.places().filter((k) => list.meets(k, cube)));
      assertEquals(list.near(cube), list.places().filter((k) => list.distance(k, cube) <= 1));
    }
  });
});
